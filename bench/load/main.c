/* load: from files in memory to a program. The one frame is wall time, since the compiler has a thread of its own.
 *
 * The checksum comes afterwards, from one tick of a character of each file.
 */
#include "../harness/hash.h"
#include "../harness/library.h"
#include "../harness/script.h"
#include "project.h"

enum { LEVEL = 50 };

static File *generate_all(uint32_t count, File (*generate)(uint32_t n)) {
    File *files = allocate(count, sizeof *files);
    for (uint32_t n = 0; n < count; n++) files[n] = generate(n);
    return files;
}

static bhv_program *compile(const File *files, uint32_t count) {
    bhv_loader *loader = library_loader();
    for (int i = 0; i < SHARED_FILE_COUNT; i++)
        must(NULL, bhv_loader_add_source(loader, bhv_str(SHARED_FILES[i][0]), SHARED_FILES[i][1],
                                         strlen(SHARED_FILES[i][1])));
    for (const File *it = files; it < files + count; it++)
        must(NULL, bhv_loader_add_source(loader, bhv_str(it->name), it->text, it->length));
    return library_compile(loader);
}

static bhv_outcome act(void *checksum, const bhv_call *call) {
    *(uint64_t *)checksum += hash_deed((uint32_t)call->agent_user, 1, (uint32_t)argument(call->arguments, 0));
    return BHV_SUCCESS;
}

static uint64_t try_out(const bhv_program *program, const File *files, uint32_t count) {
    uint64_t checksum = 0;
    bhv_runtime *runtime = library_runtime(program);
    const bhv_value level = bhv_value_int(LEVEL), tired = bhv_value_bool(false);
    must(runtime, bhv_world_set(runtime, bhv_str("level"), &level));
    must(runtime, bhv_world_set(runtime, bhv_str("tired"), &tired));
    library_bind_action(runtime, "act", (bhv_action){.start = act, .user = &checksum});
    for (uint32_t n = 0; n < count; n++) library_spawn(runtime, files[n].spawnable, n);
    must(runtime, bhv_runtime_tick(runtime, TICK_SECONDS));
    bhv_runtime_destroy(runtime);
    return checksum;
}

static uint64_t load_sources(uint32_t count, Frames *frames) {
    const File *files = generate_all(count, generate_source);
    begin_frame(frames);
    const bhv_program *program = compile(files, count);
    end_frame(frames);
    return try_out(program, files, count);
}

static uint64_t load_bundle(uint32_t count, Frames *frames) {
    const File *files = generate_all(count, generate_source);
    bhv_bytes bundle;
    must(NULL, bhv_program_bundle(compile(files, count), &bundle));
    bhv_loader *loader = library_loader();
    bhv_program *program;
    begin_frame(frames);
    if (bhv_loader_load_bundle(loader, bundle.data, bundle.length, &program) != BHV_OK)
        fail("%s", bhv_loader_error(loader).data);
    end_frame(frames);
    return try_out(program, files, count);
}

static uint64_t load_scripts(uint32_t count, Frames *frames) {
    const File *files = generate_all(count, generate_script);
    lua_State *lua = script_open(true);
    lua_newtable(lua);
    begin_frame(frames);
    for (uint32_t n = 0; n < count; n++) {
        if (luaL_loadbuffer(lua, files[n].text, files[n].length, files[n].name)) fail("%s", lua_tostring(lua, -1));
        script_call(lua, 0, 1);
        lua_setfield(lua, 1, files[n].spawnable);
    }
    end_frame(frames);

    uint64_t checksum = 0;
    luaL_loadstring(lua, "local person, level = ... return person:tick { level = level, tired = false }");
    for (uint32_t n = 0; n < count; n++) {
        lua_pushvalue(lua, 2);
        lua_getfield(lua, 1, files[n].spawnable);
        lua_pushinteger(lua, LEVEL);
        script_call(lua, 2, 1);
        checksum += hash_deed(n, 1, (uint32_t)lua_tointeger(lua, -1));
        lua_pop(lua, 1);
    }
    return checksum;
}

int main(int argc, char **argv) {
    static const struct {
        const char *version;
        uint64_t (*load)(uint32_t count, Frames *frames);
    } loaders[] = {{"sources", load_sources}, {"bundle", load_bundle}, {"luajit", load_scripts}};
    const Request request = read_request(argc, argv);
    for (size_t i = 0; i < COUNT_OF(loaders); i++) {
        if (!asks_for(request, loaders[i].version)) continue;
        Frames frames = {.wall_time = true};
        const uint64_t checksum = loaders[i].load(request.count, &frames);
        report(&frames, (Outcome){.per_frame = request.count, .checksum = checksum});
        return 0;
    }
    fail("there is no version `%s`", request.version);
}
