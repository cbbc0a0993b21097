// A camper plans to get warm. The shop is shut, so the plan fails and is made anew.
#include "support.h"

int main(void) {
    open_world("camper.yml", NULL);
    bind_start(NULL, succeeds);
    bind_start("buy", keeps_running);
    OK(bhv_runtime_subscribe(world, BHV_EVENT_ERROR | BHV_EVENT_PLAN | BHV_EVENT_STEP_FAILED));
    OK(bhv_runtime_set_planning_budget(world, 1000));
    bhv_agent camper = spawn("camper", NULL);
    set(camper, "coins", bhv_value_int(9));
    tick(1);
    CHECK_LOG("[:warm][\"buy_coal\",\"kindle\"]; buy");

    bhv_plan plan;
    OK(bhv_agent_plan(world, camper, &plan));
    CHECK_TEXT(plan.goal, "warm");
    CHECK_TEXT(plan.step, "buy_coal");
    CHECK(plan.remaining.count == 1 && bhv_strings_find(plan.remaining, S("kindle")) == 0);

    OK(bhv_runtime_complete(world, last_ticket, BHV_FAILURE, VALUE(bhv_value_text(S("the shop is shut")))));
    for (int i = 0; i < 4; i++) {
        tick(1);
    }
    CHECK_LOG("[buy_coal:the shop is shut]; [:warm][\"chop_wood\",\"kindle\"]; chop; strike");
    CHECK_JSON(get(camper, "fire"), "true");
    CHECK_JSON(get(camper, "coins"), "9");

    bhv_string reason;
    OK(bhv_agent_why_no_plan(world, camper, S(""), S("famous"), &reason));
    CHECK(strstr(reason.data, "renown"));
    OK(bhv_agent_why_no_plan(world, camper, S(""), S("warm"), &reason));
    CHECK_TEXT(reason, "");

    FAILS(BHV_ERROR_NOT_FOUND, bhv_agent_why_no_plan(world, camper, S(""), S("rich"), &reason));
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_agent_plan(world, 0, &plan));
    FAILS(BHV_ERROR_NULL, bhv_runtime_set_planning_budget(NULL, 0));
    close_world();
    return 0;
}
