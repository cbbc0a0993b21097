//! The diagnostic codes of Scope-DSL.

crate::diagnostic_codes! {
    SYNTAX = "SC001", "A scope's text does not follow the grammar";
    JSON = "SC002", "A filter, condition or action is not valid JSON";
    FILTER_SHAPE = "SC003", "A filter is not an object with exactly one key";
    DEPTH = "SC004", "A term has more than four steps";
    DEFINITION = "SC005", "A scope file holds something other than `mod:name := expression`";
    UNKNOWN_SOURCE = "SC006", "A term starts with a name that is no source";
    UNKNOWN_SCOPE = "SC007", "No scope has this name";
    UNKNOWN_CONDITION = "SC008", "No condition has this name";
    DUPLICATE = "SC009", "A scope, condition or action is defined twice";
    CYCLE = "SC010", "Scopes or conditions refer to each other in a circle";
    DOCUMENT = "SC011", "A key of a condition or action file is missing or has the wrong kind of value";
    ROLE = "SC012", "An action names a role that it does not have";
    HOST_OPERATOR = "SC013", "A rule uses an operator that the host must supply";
    HOST_EDGE = "SC014", "A step follows an edge that the host must supply";
    CALL = "SC015", "`scope`, `available_actions` or `condition_ref` has the wrong arguments";
}
