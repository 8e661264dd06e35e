# find_package(suffixlab) gives suffixlab::suffixlab, the shared library, and suffixlab::static.
# The prefix is found from this file, so the installed tree may be moved.
if(TARGET suffixlab::suffixlab)
  return()
endif()

get_filename_component(_suffixlab_here "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
get_filename_component(_suffixlab_prefix "${_suffixlab_here}/../../.." ABSOLUTE)

add_library(suffixlab::suffixlab SHARED IMPORTED)
set_target_properties(suffixlab::suffixlab PROPERTIES
  IMPORTED_LOCATION "${_suffixlab_prefix}/lib/libsuffixlab.so.1"
  IMPORTED_SONAME "libsuffixlab.so.1"
  INTERFACE_INCLUDE_DIRECTORIES "${_suffixlab_prefix}/include")

# The archive is built by gcc, so it needs GNU's OpenMP whichever compiler links it.
add_library(suffixlab::static STATIC IMPORTED)
set_target_properties(suffixlab::static PROPERTIES
  IMPORTED_LOCATION "${_suffixlab_prefix}/lib/libsuffixlab.a"
  INTERFACE_INCLUDE_DIRECTORIES "${_suffixlab_prefix}/include"
  INTERFACE_LINK_LIBRARIES "gomp;pthread;${CMAKE_DL_LIBS}")

unset(_suffixlab_here)
unset(_suffixlab_prefix)
