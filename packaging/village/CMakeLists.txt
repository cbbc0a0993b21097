# The village, built against the SDK. From the SDK's folder:
#   cmake -S examples/village -B build -DCMAKE_PREFIX_PATH="$PWD" && cmake --build build
#   build/village examples/village
cmake_minimum_required(VERSION 3.21)
project(village C)

set(VILLAGE_LIBRARY behavior::behavior CACHE STRING "Which of the SDK's libraries to link")
find_package(behavior 0.1 REQUIRED)

add_executable(village game.c)
target_link_libraries(village PRIVATE ${VILLAGE_LIBRARY})

# Windows looks for a DLL beside the program.
if(WIN32 AND NOT VILLAGE_LIBRARY MATCHES "static")
    add_custom_command(TARGET village POST_BUILD
        COMMAND ${CMAKE_COMMAND} -E copy_if_different $<TARGET_RUNTIME_DLLS:village> $<TARGET_FILE_DIR:village>)
endif()
