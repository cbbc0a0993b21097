# Runs PROGRAM in FOLDER. It must succeed, and print what output.txt there holds.
execute_process(COMMAND ${PROGRAM} WORKING_DIRECTORY ${FOLDER} OUTPUT_VARIABLE printed RESULT_VARIABLE result)
file(READ ${FOLDER}/output.txt expected)
if(NOT result EQUAL 0 OR NOT printed STREQUAL expected)
    message(FATAL_ERROR "it ended with ${result} and printed:\n${printed}\ninstead of:\n${expected}")
endif()
