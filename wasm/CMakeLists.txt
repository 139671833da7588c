# core-fit holds only what the site's first views need, which keeps its first load small.
foreach(target core core-fit)
  add_executable(${target} bindings.cpp)
  target_link_libraries(${target} PRIVATE arosm::core)
  # Converting values is never the slow part.
  target_compile_options(${target} PRIVATE -Oz)
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_options(${target} PRIVATE -Oz ${AROSM_WASM_LINK_OPTIONS})
endforeach()
target_compile_definitions(core-fit PRIVATE AROSM_FIT_ONLY)
