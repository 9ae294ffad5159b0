# Writes the man page from the program's own help, so that the two cannot differ.
function(append_help)
  execute_process(COMMAND ${PROGRAM} ${ARGN} --help OUTPUT_VARIABLE help COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE "\\" "\\e" help "${help}")
  string(REPLACE "-" "\\-" help "${help}")
  string(REPLACE "\n" "\n\\&" help "${help}")
  file(APPEND lvdsim.1 ".nf\n\\&${help}\n.fi\n")
endfunction()

file(WRITE lvdsim.1 ".TH LVDSIM 1 \"\" \"lvdsim ${VERSION}\"
.SH NAME
lvdsim \\- simulate and check the LVDS link between an FPGA and an LCD panel
.SH DESCRIPTION
")
append_help()
execute_process(COMMAND ${PROGRAM} --help OUTPUT_VARIABLE help)
string(REGEX MATCHALL "\n  [a-z]+  " commands "${help}")
foreach(command IN LISTS commands)
  string(STRIP "${command}" command)
  string(TOUPPER ${command} heading)
  file(APPEND lvdsim.1 ".SH LVDSIM ${heading}\n")
  append_help(${command})
endforeach()
file(APPEND lvdsim.1 ".SH ENVIRONMENT
.TP
.B LVDSIM_CACHE
Where compiled designs are kept, instead of ~/.cache/lvdsim.
.TP
.B CXX
The compiler for them.
.TP
.B NO_COLOR
Turns colour off.
.SH SEE ALSO
The manual is in share/doc/lvdsim, and the reference RTL and examples are in share/lvdsim.
")
file(ARCHIVE_CREATE OUTPUT lvdsim.1.gz PATHS lvdsim.1 FORMAT raw COMPRESSION GZip)
