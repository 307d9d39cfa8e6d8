foreach(helper plain_bfs plain_scan serial_share)
  add_executable(${helper} ${helper}.cpp)
  target_compile_options(${helper} PRIVATE ${LEXCORE_WARNINGS})
  target_link_libraries(${helper} PRIVATE lexcore_core)
endforeach()

# Debian's STXXL sorts through GCC's parallel mode.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  find_package(OpenMP REQUIRED)
  add_executable(sorters sorters.cpp)
  target_compile_options(sorters PRIVATE ${LEXCORE_WARNINGS})
  target_link_libraries(sorters PRIVATE lexcore_core OpenMP::OpenMP_CXX)
endif()
