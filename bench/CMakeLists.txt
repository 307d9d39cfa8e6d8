add_executable(plain_bfs plain_bfs.cpp)
target_compile_options(plain_bfs PRIVATE ${LEXCORE_WARNINGS})
target_link_libraries(plain_bfs PRIVATE lexcore_core)
