add_executable(core bindings.cpp)
target_link_libraries(core PRIVATE arosm::core)
# Converting values is never the slow part.
target_compile_options(core PRIVATE -Oz)
set_target_properties(core PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_options(core PRIVATE
  -Oz --bind -fwasm-exceptions -sMODULARIZE=1 -sEXPORT_ES6=1 -sENVIRONMENT=web,worker -sDYNAMIC_EXECUTION=0
  -sALLOW_MEMORY_GROWTH=1 -sFILESYSTEM=0)
