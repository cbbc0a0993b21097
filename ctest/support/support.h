// What the tests share: checks that end the program at the first failure, a world to test in, and a log.
#ifndef SUPPORT_H
#define SUPPORT_H

#include <stdio.h>
#include <stdlib.h>

#include "behavior.h"

#define S(text) bhv_str(text)
#define COUNT(array) ((uint32_t)(sizeof(array) / sizeof((array)[0])))
// The address of a value, for as long as the block around it runs.
#define VALUE(value) ((bhv_value[]){value})
#define NOT_UTF8 S("\xff")

#define CHECK(condition) check_true(!!(condition), #condition, __FILE__, __LINE__)
#define OK(call) check_status(call, BHV_OK, #call, __FILE__, __LINE__)
#define FAILS(status, call) check_status(call, status, #call, __FILE__, __LINE__)
// A string from the library is `expected`, and is terminated.
#define CHECK_TEXT(string, expected) check_text(string, expected, __FILE__, __LINE__)
#define CHECK_JSON(value, expected) CHECK_TEXT(json(value), expected)
// The world's last error has `part` in it.
#define CHECK_ERROR(part) CHECK(strstr(bhv_runtime_error(world).data, part) != NULL)
// What was noted since the last such check is `expected`, with "; " between the notes.
#define CHECK_LOG(expected) check_log(expected, __FILE__, __LINE__)

void check_true(int holds, const char *what, const char *file, int line);
void check_status(bhv_status status, bhv_status expected, const char *call, const char *file, int line);
void check_text(bhv_string text, const char *expected, const char *file, int line);
void check_log(const char *expected, const char *file, int line);

// The runtime under test.
extern bhv_runtime *world;

// Compiles `source` as the file `name`; or with a null `source`, the path `name`.
bhv_program *compile(const char *name, const char *source);
// Makes `world` from what `compile` gives, with a listener that notes events. Only errors are subscribed to.
void open_world(const char *name, const char *source);
// Destroys `world`, and empties the log.
void close_world(void);

// Spawns an agent whose id is `name`, which may be null.
bhv_agent spawn(const char *spawnable, const char *name);
void tick(double seconds);
void set(bhv_agent agent, const char *name, bhv_value value);
bhv_value get(bhv_agent agent, const char *name);
bhv_value parse(const char *text);
bhv_string json(bhv_value value);

void note(const char *format, ...);
// Notes the call as `name`, or as `name{"argument":1}`, after `prefix`.
void note_call(const char *prefix, const bhv_call *call);
// Callbacks that note their calls, and give the reply that they are named for.
bhv_outcome succeeds(void *user, const bhv_call *call);
bhv_outcome keeps_running(void *user, const bhv_call *call);
void notes_cancel(void *user, const bhv_call *call);
// A finalizer that adds one to the int at `user`.
void counts(void *user);
// The ticket that `keeps_running` last saw.
extern bhv_ticket last_ticket;
// Binds the action `name`, or with null the catch-all, to `start` and `notes_cancel`.
void bind_start(const char *name, bhv_call_fn start);

#endif
