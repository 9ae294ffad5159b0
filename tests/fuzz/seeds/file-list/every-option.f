+incdir+.+. +define+A=1+B -I. -D C -y . -v input # a comment
"input" -sv +libext+.v
-f input
