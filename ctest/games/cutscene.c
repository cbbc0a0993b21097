// A cutscene with a quick-time event, which the player makes, misses, and skips.
#include "support.h"

static void play_until_the_prompt(void) {
    tick(1);
    OK(bhv_runtime_complete(world, last_ticket, BHV_SUCCESS, NULL));
    tick(1);
}

int main(void) {
    open_world("ambush.yml", NULL);
    bind_start(NULL, keeps_running);
    OK(bhv_runtime_subscribe(world, BHV_EVENT_ERROR | BHV_EVENT_DONE | BHV_EVENT_SIGNAL));
    bhv_agent scene = spawn("ambush", NULL);
    play_until_the_prompt();
    CHECK_LOG("draw_bow; [archer:loosed]; qte{\"key\":\"space\",\"timeout\":2}");
    OK(bhv_runtime_complete(world, last_ticket, BHV_SUCCESS, VALUE(bhv_value_bool(1))));
    tick(1);
    CHECK_LOG("dodge; done");

    OK(bhv_agent_start_cutscene(world, scene, S(""), VALUE(parse("{\"key\": \"x\"}"))));
    play_until_the_prompt();
    CHECK_LOG("draw_bow; [archer:loosed]; qte{\"key\":\"x\",\"timeout\":2}");
    bhv_ticket too_slow = last_ticket;
    tick(1);
    tick(1);
    CHECK_LOG("cancel qte; bleed; done");
    FAILS(BHV_ERROR_STALE_TICKET, bhv_runtime_complete(world, too_slow, BHV_SUCCESS, NULL));

    OK(bhv_agent_start_cutscene(world, scene, S("ambush"), NULL));
    tick(1);
    OK(bhv_agent_stop_cutscene(world, scene, S("")));
    CHECK_LOG("draw_bow; cancel draw_bow");

    FAILS(BHV_ERROR_INVALID, bhv_agent_start_cutscene(world, scene, S(""), VALUE(bhv_value_int(1))));
    FAILS(BHV_ERROR_NOT_FOUND, bhv_agent_stop_cutscene(world, scene, S("finale")));
    close_world();
    return 0;
}
