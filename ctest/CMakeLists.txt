# Programs that link the built library. `cargo xtask ctest` builds that, and then configures and runs these.
cmake_minimum_required(VERSION 3.18)
project(behavior_tests C)
enable_testing()

set(BEHAVIOR_DEBUG "" CACHE PATH "The folder with the debug library, shared and static")
set(BEHAVIOR_SHIPPING "" CACHE PATH "The folder with the library that has no compiler, if it is to be tested")
set(BEHAVIOR_RELEASE "" CACHE PATH "The folder with the release library, if it is to be tested")
set(BEHAVIOR_CXX "" CACHE PATH "The folder with the cxx bridge's library, if it is to be tested")
option(BEHAVIOR_CPP "Also test the C++ binding and the Unreal plugin" OFF)
option(BEHAVIOR_VALGRIND "Run the programs under valgrind" OFF)

get_filename_component(ROOT .. ABSOLUTE)
set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)
add_compile_options(-g -Wall -Wextra -Werror -pedantic)
include_directories(${ROOT}/include support)
find_package(Threads REQUIRED)

if(BEHAVIOR_VALGRIND)
    set(LAUNCHER valgrind --quiet --error-exitcode=99 --leak-check=full --errors-for-leak-kinds=all
        --show-leak-kinds=all --num-callers=24 --suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/valgrind.supp)
    # The dynamic linker keeps memory for a library that stays open, and Rust keeps a handle for the main thread.
    set(LENIENT_LAUNCHER ${LAUNCHER} --errors-for-leak-kinds=definite,indirect)
endif()

set(SHARED_NAME ${CMAKE_SHARED_LIBRARY_PREFIX}behavior${CMAKE_SHARED_LIBRARY_SUFFIX})
set(SHARED ${BEHAVIOR_DEBUG}/${SHARED_NAME})
add_library(support STATIC support/support.c)

# Builds a program against `library`.
function(add_program name source library)
    add_executable(${name} ${source})
    target_link_libraries(${name} support ${library} Threads::Threads ${CMAKE_DL_LIBS} m)
endfunction()

# Builds a program, and makes it a test that runs in ctest/sources.
function(add_program_test name source library)
    add_program(${name} ${source} ${library})
    add_test(NAME ${name} COMMAND ${LAUNCHER} $<TARGET_FILE:${name}> WORKING_DIRECTORY ${ROOT}/ctest/sources)
endfunction()

# Makes a test of a script in ctest/checks. The other arguments are its -D definitions.
function(add_check name script)
    add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -DROOT=${ROOT} ${ARGN} -P ${ROOT}/ctest/checks/${script}.cmake)
endfunction()

# Every file in these folders is a test of its own.
foreach(folder api games)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.c)
    foreach(source ${sources})
        get_filename_component(name ${source} NAME_WE)
        add_program_test(${folder}.${name} ${source} ${SHARED})
    endforeach()
endforeach()

add_program_test(builds.static api/action.c ${BEHAVIOR_DEBUG}/libbehavior.a)
add_program(builds.two_processes builds/two_processes.c ${SHARED})
add_check(builds.two_processes two_processes -DPROGRAM=$<TARGET_FILE:builds.two_processes>)
add_check(checks.coverage coverage)
add_check(checks.exports exports -DNM=${CMAKE_NM} -DLIBRARY=${SHARED})
include(examples.cmake)

if(BEHAVIOR_CPP)
    enable_language(CXX)
    set(CMAKE_CXX_STANDARD 17)
    set(CMAKE_CXX_EXTENSIONS OFF)
    add_subdirectory(${ROOT}/bindings bindings)
    add_subdirectory(${ROOT}/unreal-plugin/tests unreal)
endif()

if(BEHAVIOR_SHIPPING)
    add_program_test(builds.shipping builds/shipping.c ${BEHAVIOR_SHIPPING}/${SHARED_NAME})
    add_program(builds.shipping_saves builds/two_processes.c ${BEHAVIOR_SHIPPING}/${SHARED_NAME})
    add_check(builds.shipping_saves two_processes -DPROGRAM=$<TARGET_FILE:builds.shipping_saves>)
    add_check(checks.exports_shipping exports -DNM=${CMAKE_NM} -DLIBRARY=${BEHAVIOR_SHIPPING}/${SHARED_NAME})
endif()

if(BEHAVIOR_RELEASE)
    # valgrind cannot follow mimalloc.
    unset(LAUNCHER)
    add_program_test(builds.small_stack builds/small_stack.c ${BEHAVIOR_RELEASE}/${SHARED_NAME})
    add_program_test(builds.release_allocator api/allocator.c ${BEHAVIOR_RELEASE}/${SHARED_NAME})
    add_check(checks.exports_release exports -DNM=${CMAKE_NM} -DLIBRARY=${BEHAVIOR_RELEASE}/${SHARED_NAME})
endif()
