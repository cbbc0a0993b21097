// `cargo xtask csharp generate` writes this file from capi/; do not edit it.

using System;
using System.Runtime.InteropServices;

namespace LibBehavior
{
    internal static unsafe class Native
    {
#if (UNITY_IOS || UNITY_TVOS) && !UNITY_EDITOR
        const string Library = "__Internal";
#else
        const string Library = "behavior";
#endif

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_action_default(out bhv_action answer, uint size);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_bind_action(bhv_runtime* runtime, bhv_string name, bhv_action* action, uint* out_id);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_bind_catch_all(bhv_runtime* runtime, bhv_action* action);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_action_find(bhv_runtime* runtime, bhv_string name, out uint answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_action_name(bhv_runtime* runtime, uint action, out bhv_string answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_spawn_options_default(out bhv_spawn_options answer, uint size);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_spawn(bhv_runtime* runtime, bhv_string spawnable, bhv_spawn_options* options, out ulong answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_despawn(bhv_runtime* runtime, ulong agent);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_despawn_all(bhv_runtime* runtime);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_agents(bhv_runtime* runtime, out bhv_agents answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_find(bhv_runtime* runtime, bhv_string name, out ulong answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_describe(bhv_runtime* runtime, ulong agent, out bhv_agent_info answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_user(bhv_runtime* runtime, ulong agent, out ulong answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_set_user(bhv_runtime* runtime, ulong agent, ulong user);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_set_row(bhv_runtime* runtime, ulong agent, uint row);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_set_paused(bhv_runtime* runtime, ulong agent, uint paused);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_set_interval(bhv_runtime* runtime, ulong agent, uint ticks);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_tick(bhv_runtime* runtime, ulong agent);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_set_allocator(IntPtr allocate, IntPtr free, void* user);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_program_bundle(bhv_program* program, out bhv_bytes answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_loader_load_bundle(bhv_loader* loader, void* bytes, ulong length, out bhv_program* answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_set_result(bhv_runtime* runtime, bhv_value* value);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_bind_function(bhv_runtime* runtime, bhv_string name, IntPtr function, void* user, IntPtr finalize);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_calendar_default(out bhv_calendar answer, uint size);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_calendar(bhv_runtime* runtime, out bhv_calendar answer, uint size);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_set_calendar(bhv_runtime* runtime, bhv_calendar* calendar);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_time(bhv_runtime* runtime, ulong* out_tick, double* out_seconds);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_drain_commands(bhv_runtime* runtime, out bhv_commands answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_crowd_create(bhv_runtime* runtime, bhv_string spawnable, bhv_spawn_options* options, out ulong answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_crowd_destroy(bhv_runtime* runtime, ulong crowd);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_crowd_add(bhv_runtime* runtime, ulong crowd, uint count, ulong* keys, ulong* out_agents);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_crowd_member(bhv_runtime* runtime, ulong crowd, uint index, out ulong answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_crowd_members(bhv_runtime* runtime, ulong crowd, out bhv_agents answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_crowd_key(bhv_runtime* runtime, ulong crowd, out ulong answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_crowds(bhv_runtime* runtime, out bhv_crowds answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_program_lines(bhv_program* program, out bhv_lines answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_locale(bhv_runtime* runtime, out bhv_string answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_set_locale(bhv_runtime* runtime, bhv_string locale);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_set_translation(bhv_runtime* runtime, bhv_string locale, bhv_string line_id, bhv_string* pattern);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_load_translations(bhv_runtime* runtime, bhv_string locale, void* bytes, ulong length);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_set_translator(bhv_runtime* runtime, IntPtr translator, void* user, IntPtr finalize);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_entity_set(bhv_runtime* runtime, bhv_string entity, bhv_value* components);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_entity_set_json(bhv_runtime* runtime, bhv_string entity, bhv_string json);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_entity_merge(bhv_runtime* runtime, bhv_string entity, bhv_value* components);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_entity_remove(bhv_runtime* runtime, bhv_string entity);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_entity_set_component(bhv_runtime* runtime, bhv_string entity, bhv_string component, bhv_value* data);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_entity_set_field(bhv_runtime* runtime, bhv_string entity, bhv_string* keys, uint key_count, bhv_value* value);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_entity_get(bhv_runtime* runtime, bhv_string entity, out bhv_value answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_entities(bhv_runtime* runtime, bhv_string component, out bhv_strings answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_subscribe(bhv_runtime* runtime, EventKind kinds);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_set_listener(bhv_runtime* runtime, IntPtr listener, void* user, IntPtr finalize);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_drain_events(bhv_runtime* runtime, out bhv_events answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_post(bhv_runtime* runtime, ulong agent, bhv_string name, bhv_value* data);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_broadcast(bhv_runtime* runtime, bhv_string name, bhv_value* data);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_start_flow(bhv_runtime* runtime, ulong agent, bhv_string layer, bhv_string flow, bhv_value* arguments);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_stop_flow(bhv_runtime* runtime, ulong agent, bhv_string layer, bhv_string flow);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_start_cutscene(bhv_runtime* runtime, ulong agent, bhv_string layer, bhv_value* arguments);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_stop_cutscene(bhv_runtime* runtime, ulong agent, bhv_string layer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_options(bhv_runtime* runtime, ulong agent, bhv_string kind, out bhv_list answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_plan(bhv_runtime* runtime, ulong agent, out bhv_plan answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_why_no_plan(bhv_runtime* runtime, ulong agent, bhv_string layer, bhv_string goal, out bhv_string answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_set_planning_budget(bhv_runtime* runtime, uint states);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_document_about(bhv_runtime* runtime, bhv_string document, out bhv_value answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_input_default(out bhv_input answer, uint size);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_bind_input(bhv_runtime* runtime, bhv_string name, bhv_input* input);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_crowd_bind_input(bhv_runtime* runtime, ulong crowd, bhv_string name, bhv_input* input);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_places(bhv_runtime* runtime, ulong agent, out bhv_places answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_json_parse(bhv_runtime* runtime, bhv_string json, out bhv_value answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_json_print(bhv_runtime* runtime, bhv_value* value, out bhv_string answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_layer_options_default(out bhv_layer_options answer, uint size);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_add_layer(bhv_runtime* runtime, ulong agent, bhv_string document, bhv_layer_options* options);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_remove_layer(bhv_runtime* runtime, ulong agent, bhv_string layer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_layers(bhv_runtime* runtime, ulong agent, out bhv_layers answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_limits_default(out bhv_limits answer, uint size);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_loader_options_default(out bhv_loader_options answer, uint size);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_loader_create(bhv_loader_options* options, out bhv_loader* answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_loader_destroy(bhv_loader* loader);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern bhv_string bhv_loader_error(bhv_loader* loader);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_loader_add_source(bhv_loader* loader, bhv_string name, void* bytes, ulong length);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_loader_add_path(bhv_loader* loader, bhv_string path);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_loader_compile(bhv_loader* loader, out bhv_program* answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_loader_diagnostics(bhv_loader* loader, out bhv_diagnostics answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_activation_path(bhv_runtime* runtime, ulong agent, out bhv_active_options answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_root_option(bhv_runtime* runtime, ulong agent, out bhv_string answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_set_root_option(bhv_runtime* runtime, ulong agent, bhv_string name);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_enum_labels(bhv_runtime* runtime, bhv_string name, bhv_string parameter, out bhv_strings answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_program_destroy(bhv_program* program);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_program_needs(bhv_program* program, out bhv_needs answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_program_spawnables(bhv_program* program, out bhv_spawnables answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_query_create(bhv_runtime* runtime, bhv_string text, out ulong answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_query_destroy(bhv_runtime* runtime, ulong query);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_query_run(bhv_runtime* runtime, ulong query, bhv_string actor, bhv_string target, out bhv_list answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_query_explain(bhv_runtime* runtime, ulong query, bhv_string actor, bhv_string target, out bhv_stages answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_entity_actions(bhv_runtime* runtime, bhv_string actor, uint with_refused, out bhv_candidates answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_start_recording(bhv_runtime* runtime, uint hash_interval);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_recording(bhv_runtime* runtime, out bhv_bytes answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_stop_recording(bhv_runtime* runtime);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_options_default(out bhv_runtime_options answer, uint size);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_create(bhv_program* program, bhv_runtime_options* options, out bhv_runtime* answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_destroy(bhv_runtime* runtime);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern bhv_string bhv_runtime_error(bhv_runtime* runtime);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_tick(bhv_runtime* runtime, double seconds);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_release_results(bhv_runtime* runtime);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_unbound(bhv_runtime* runtime, out bhv_needs answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_check_bindings(bhv_runtime* runtime);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_save(bhv_runtime* runtime, out bhv_bytes answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_restore(bhv_runtime* runtime, void* bytes, ulong length);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_reload(bhv_runtime* runtime, bhv_program* program);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_resets(bhv_runtime* runtime, out bhv_resets answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_state_hash(bhv_runtime* runtime, out ulong answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_save(bhv_runtime* runtime, ulong agent, out bhv_bytes answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_restore(bhv_runtime* runtime, void* bytes, ulong length, bhv_spawn_options* options, out ulong answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_running_actions(bhv_runtime* runtime, ulong agent, out bhv_running_actions answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_restart_actions(bhv_runtime* runtime, ulong agent);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern bhv_string bhv_status_text(Status status);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_declarations(bhv_runtime* runtime, out bhv_declarations answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_declaration_describe(bhv_runtime* runtime, bhv_string declaration, out bhv_declaration answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_declaration_get(bhv_runtime* runtime, bhv_string declaration, bhv_string field, out bhv_value answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_declaration_set(bhv_runtime* runtime, bhv_string declaration, bhv_string field, bhv_value* value);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_declaration_fields(bhv_runtime* runtime, bhv_string declaration, out bhv_value answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_relationships_of(bhv_runtime* runtime, bhv_string entity, out bhv_strings answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_relationship_between(bhv_runtime* runtime, bhv_string entity, bhv_string other, out bhv_string answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_perspective_get(bhv_runtime* runtime, bhv_string relationship, bhv_string participant, bhv_string field, out bhv_value answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_perspective_set(bhv_runtime* runtime, bhv_string relationship, bhv_string participant, bhv_string field, bhv_value* value);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_perspective_fields(bhv_runtime* runtime, bhv_string relationship, bhv_string participant, out bhv_value answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_threads_default(out bhv_threads answer, uint size);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_set_threads(bhv_runtime* runtime, bhv_threads* threads);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_complete(bhv_runtime* runtime, ulong ticket, Outcome outcome, bhv_value* result);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_complete_batch(bhv_runtime* runtime, ulong* tickets, uint count, Outcome outcome, uint* out_stale);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_completer_create(bhv_runtime* runtime, out bhv_completer* answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_completer_destroy(bhv_completer* completer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_completer_complete(bhv_completer* completer, ulong ticket, Outcome outcome, bhv_value* result);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_runtime_late_completions(bhv_runtime* runtime, out ulong answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_get(bhv_runtime* runtime, ulong agent, bhv_string name, out bhv_value answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_set(bhv_runtime* runtime, ulong agent, bhv_string name, bhv_value* value);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_agent_variables(bhv_runtime* runtime, ulong agent, uint derived, out bhv_value answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_world_get(bhv_runtime* runtime, bhv_string name, out bhv_value answer);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_world_set(bhv_runtime* runtime, bhv_string name, bhv_value* value);

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern Status bhv_world_variables(bhv_runtime* runtime, out bhv_value answer);

        public const uint BHV_ABI_VERSION = 1;

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern uint bhv_abi_version();

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        public static extern bhv_string bhv_version();
    }
}
