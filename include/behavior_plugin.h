/* libbehavior: plugins for `behavior run --plugin`. SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * A plugin is a shared library that gives the tool a game's own actions, inputs and functions. It defines
 * bhv_plugin_open, and does not link libbehavior: of behavior.h it uses the types and the inline helpers.
 * The guide is docs/plugins.md.
 *
 * Callbacks are those of a game, but in their bhv_call `runtime` is null, and `agent_user` is the number of
 * agents that were spawned before this one. Call the host only from the tool's own thread.
 */

#ifndef BHV_BEHAVIOR_PLUGIN_H
#define BHV_BEHAVIOR_PLUGIN_H

#include "behavior.h"

#ifdef _WIN32
#define BHV_PLUGIN_EXPORT __declspec(dllexport)
#else
#define BHV_PLUGIN_EXPORT __attribute__((visibility("default")))
#endif

#ifdef __cplusplus
extern "C" {
#endif

// The tool, as a plugin sees it. It lasts until the last callback has returned.
typedef struct bhv_plugin_host bhv_plugin_host;

// The game's frame. It comes before each tick, which lasts `seconds`.
typedef void (*bhv_frame_fn)(void *user, double seconds);

// The tool's functions. They copy what they are given. The first four work only within `bhv_plugin_open`.
typedef struct bhv_plugin_api {
    // The `sizeof` this struct in the tool. Check it before using a field that a later version has added.
    uint32_t size;
    // The first argument of each function.
    bhv_plugin_host *host;
    // Binds an action, whose `delivery` must be `BHV_DELIVERY_CALLBACKS`. Its finalizer runs when the run ends.
    bhv_status (*bind_action)(bhv_plugin_host *host, bhv_string name, const bhv_action *action);
    // Binds an input.
    bhv_status (*bind_input)(bhv_plugin_host *host, bhv_string name, bhv_call_fn input, void *user);
    // Binds a function that expressions call.
    bhv_status (*bind_function)(bhv_plugin_host *host, bhv_string name, bhv_call_fn function, void *user);
    // Adds a callback for each frame.
    bhv_status (*on_frame)(bhv_plugin_host *host, bhv_frame_fn frame, void *user);
    // From a `bhv_call_fn`: sets the result, or the reason for failing.
    bhv_status (*set_result)(bhv_plugin_host *host, const bhv_value *value);
    // Ends a running action when the next tick begins. `result` may be null. A stale ticket changes nothing.
    bhv_status (*complete)(bhv_plugin_host *host, bhv_ticket ticket, bhv_outcome outcome, const bhv_value *result);
} bhv_plugin_api;

// The plugin defines this, and binds its names in it. It is called once, and `api` lasts as long as the host.
// Anything but `BHV_OK` stops the run, and so does any binding that the tool has refused.
BHV_PLUGIN_EXPORT bhv_status bhv_plugin_open(const bhv_plugin_api *api);

#ifdef __cplusplus
}
#endif

#endif
