# Run by lvdsim_checksum(): writes a C++ function that returns a checksum of FILES.
set(sums "")
foreach(file IN LISTS FILES)
  file(SHA256 ${file} sum)
  string(APPEND sums ${sum})
endforeach()
string(SHA256 checksum "${sums}")
file(WRITE ${OUTPUT} "namespace lvdsim {
const char* ${FUNCTION}() { return \"${checksum}\"; }
}  // namespace lvdsim
")
