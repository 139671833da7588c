# Sets AROSM_DEPENDENCY_INCLUDES to the headers of Eigen and LBFGS++: the system's, else downloaded.
include(FetchContent)

function(fetch_headers name repository tag)
  # No CMakeLists.txt stands in that subfolder, so the sources are only downloaded.
  FetchContent_Declare(${name} GIT_REPOSITORY ${repository} GIT_TAG ${tag} GIT_SHALLOW ON SOURCE_SUBDIR headers-only)
  FetchContent_MakeAvailable(${name})
  set(${name}_SOURCE_DIR ${${name}_SOURCE_DIR} PARENT_SCOPE)
endfunction()

set(host_includes /usr/include /usr/local/include /opt/homebrew/include)
find_path(AROSM_EIGEN_DIR signature_of_eigen3_matrix_library
          PATHS ${host_includes} PATH_SUFFIXES eigen3 NO_CMAKE_FIND_ROOT_PATH)
find_path(AROSM_LBFGS_DIR LBFGSB.h PATHS ${host_includes} NO_CMAKE_FIND_ROOT_PATH)

set(eigen_dir ${AROSM_EIGEN_DIR})
if(NOT eigen_dir)
  fetch_headers(eigen https://gitlab.com/libeigen/eigen.git 3.4.0)
  set(eigen_dir ${eigen_SOURCE_DIR})
endif()
set(lbfgs_dir ${AROSM_LBFGS_DIR})
if(NOT lbfgs_dir)
  fetch_headers(lbfgspp https://github.com/yixuan/LBFGSpp.git v0.3.0)
  set(lbfgs_dir ${lbfgspp_SOURCE_DIR}/include)
endif()

# The system's include folder would hide the WebAssembly C library, so the wanted headers get a folder of their own.
# They are copied, as Windows refuses symbolic links to most users.
set(own_headers ${PROJECT_BINARY_DIR}/headers)
file(GLOB_RECURSE lbfgs_parts RELATIVE ${lbfgs_dir} ${lbfgs_dir}/LBFGSpp/*)
foreach(header LBFGSB.h ${lbfgs_parts})
  configure_file(${lbfgs_dir}/${header} ${own_headers}/${header} COPYONLY NO_SOURCE_PERMISSIONS)
endforeach()

set(AROSM_DEPENDENCY_INCLUDES ${eigen_dir} ${own_headers})
