add_executable(core bindings.cpp)
target_link_libraries(core PRIVATE arosm::core)
# Converting values is never the slow part.
target_compile_options(core PRIVATE -Oz)
set_target_properties(core PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_options(core PRIVATE -Oz ${AROSM_WASM_LINK_OPTIONS})
