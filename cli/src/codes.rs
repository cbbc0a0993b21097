//! The diagnostic codes of the tool itself.

use behavior_compiler::diagnostic_codes;

diagnostic_codes! {
    FILE = "CLI001", "A file or folder cannot be read or written";
    UNKNOWN_KEY = "CLI002", "A scenario or a test has a key that means nothing there";
    MISSING_KEY = "CLI003", "A scenario or a test lacks a key that it needs";
    WRONG_VALUE = "CLI004", "A value in a scenario or a test is of the wrong kind, or out of range";
    REFUSED = "CLI005", "A scenario asks for something that the program does not have";
    EVALUATION = "CLI006", "An expression that was given to the tool fails";
    BAD_TABLE = "CLI007", "A string table cannot be read";
    MISFIT = "CLI008", "A translation does not fit the sources";
    EDITOR = "CLI009", "The language server has lost its editor";
}
