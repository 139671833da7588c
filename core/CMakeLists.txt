file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
include(model-options.cmake)

# Most of a file's time goes to Eigen's and the standard templates, so files are compiled in batches, and private names
# must differ throughout the core. Larger batches would slow the build after a change of one file.
function(add_core_part target kind)
  add_library(${target} ${kind} ${ARGN})
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>
    PUBLIC $<BUILD_INTERFACE:${AROSM_GENERATED_DIR}>
    PRIVATE src)
  target_include_directories(${target} SYSTEM PRIVATE ${AROSM_DEPENDENCY_INCLUDES})
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${AROSM_UNITY} UNITY_BUILD_BATCH_SIZE 40)
endfunction()

# Moves the files with these names from `sources` to a list of their own.
macro(take_sources list names)
  set(${list} ${sources})
  list(FILTER ${list} INCLUDE REGEX "/(${names})[.]cpp$")
  list(REMOVE_ITEM sources ${${list}})
endmacro()

if(EMSCRIPTEN)
  # wasm/left_out.cpp stands in for these, which the linker must then be able to leave in the archive.
  set_source_files_properties(src/estimation/quasi_newton.cpp src/estimation/effect_likelihood.cpp
    src/inference/series_effects.cpp src/support/spectrum.cpp src/estimation/bridged_likelihood.cpp
    src/transitions/remedy.cpp src/inference/profile.cpp src/estimation/half_life.cpp
    src/estimation/half_life_likelihood.cpp src/estimation/remembered.cpp
    PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  # The download is kept small. Only the arithmetic of rows is unrolled; other loops over rows, histories or Newton steps
  # are optimised with an eye on size, and the rest for size alone. Without the setting, older versions of Emscripten
  # inline nothing at those levels, which halves the speed.
  take_sources(hot "logit_likelihood|block_probabilities|effect_posterior|kernel|lanes|linear_algebra|discrepancy")
  string(JOIN "|" looping "[a-z]+_likelihood|heterogeneity|independent_sums|variation|newton|directions|design|columns|spline|model|past"
    "movement|long_simulation|frame|sample_kappa|history_chain|stationary|predictive|simulator|occupancy|covariate_course|propagation|gap_crossing|bridges|mean_chances|observed|pair_counts|miss|trials"
    "redraw")
  take_sources(warm ${looping})
  add_core_part(arosm_warm OBJECT ${warm})
  target_compile_options(arosm_warm PRIVATE -Os -sINLINING_LIMIT=0)
  add_core_part(arosm_cold OBJECT ${sources})
  target_compile_options(arosm_cold PRIVATE -Oz -sINLINING_LIMIT=0)
  add_core_part(arosm_core STATIC ${hot})
  target_link_libraries(arosm_core PRIVATE arosm_warm arosm_cold)
else()
  add_core_part(arosm_core STATIC ${sources})
  include(GNUInstallDirs)
  set_target_properties(arosm_core PROPERTIES EXPORT_NAME core POSITION_INDEPENDENT_CODE ON)
  install(TARGETS arosm_core EXPORT arosm)
  install(DIRECTORY include/arosm TYPE INCLUDE)
  install(EXPORT arosm NAMESPACE arosm:: FILE arosmConfig.cmake DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/arosm)
endif()
add_library(arosm::core ALIAS arosm_core)
