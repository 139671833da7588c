find_package(GTest QUIET)
if(NOT GTest_FOUND)
  set(INSTALL_GTEST OFF)
  FetchContent_Declare(googletest GIT_REPOSITORY https://github.com/google/googletest.git GIT_TAG v1.14.0 GIT_SHALLOW ON)
  FetchContent_MakeAvailable(googletest)
endif()
include(GoogleTest)

if(NOT MSVC)
  # The tests take longer to optimise than to run.
  add_compile_options(-O1)
endif()

file(GLOB tests CONFIGURE_DEPENDS *_test.cpp)
add_executable(core_tests support.cpp ${tests})
set_target_properties(core_tests PROPERTIES UNITY_BUILD ${AROSM_UNITY})
target_link_libraries(core_tests PRIVATE arosm::core GTest::gtest_main)
target_include_directories(core_tests PRIVATE ${PROJECT_SOURCE_DIR}/core/src)
target_include_directories(core_tests SYSTEM PRIVATE ${AROSM_DEPENDENCY_INCLUDES})
gtest_discover_tests(core_tests DISCOVERY_MODE PRE_TEST)

# The tests of the WebAssembly engine compare its draws with this program's.
add_executable(print_draws print_draws.cpp)
target_link_libraries(print_draws PRIVATE arosm::core)

# They also compare the TypeScript types with the shapes that this one prints.
add_executable(print_shapes print_shapes.cpp)
target_link_libraries(print_shapes PRIVATE arosm::core)
target_include_directories(print_shapes PRIVATE ${PROJECT_SOURCE_DIR}/core/src)
