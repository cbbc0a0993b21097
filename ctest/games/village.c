// A herder's day in the village: her schedule, what preempts it, and her life arc.
#include "support.h"

static void run_until(int hour) {
    for (;;) {
        bhv_calendar calendar;
        OK(bhv_runtime_calendar(world, &calendar, sizeof calendar));
        if (calendar.time >= hour * 3600.0) {
            return;
        }
        tick(600);
    }
}

static void set_flag(const char *name, int raised) {
    OK(bhv_world_set(world, S(name), VALUE(bhv_value_bool(raised))));
}

int main(void) {
    open_world("../../examples/village", NULL);
    bind_start(NULL, succeeds);
    bind_start("work", keeps_running);
    bind_start("rest", keeps_running);
    OK(bhv_runtime_subscribe(world, BHV_EVENT_ERROR | BHV_EVENT_STATE | BHV_EVENT_BLOCK));
    spawn("Tansy", "Tansy");

    run_until(6);
    CHECK_LOG("[FirstDayAlone:nervous]; [HerderDay:night]; walk{\"to\":\"Mill\"}; rest{\"how\":\"sleeps\"}");
    run_until(9);
    CHECK_LOG("[HerderDay:breakfast]; cancel rest; rest{\"how\":\"eats porridge\"}; "
              "[HerderDay:work]; cancel rest; walk{\"to\":\"Pasture\"}; work{\"task\":\"watches the sheep\"}");

    set_flag("storm", 1);
    run_until(10);
    CHECK_LOG("cancel work; say{\"line\":\"Here comes the rain.\"}; walk{\"to\":\"Mill\"}; "
              "rest{\"how\":\"waits out the storm\"}");
    set_flag("wolf_near", 1);
    run_until(11);
    CHECK_LOG("[FirstDayAlone:tested]; cancel rest; say{\"line\":\"Get away from them!\"}; "
              "work{\"task\":\"pelts the wolf with stones\"}");
    set_flag("wolf_near", 0);
    set_flag("storm", 0);
    run_until(18);
    CHECK_LOG("[FirstDayAlone:proven]; cancel work; walk{\"to\":\"Pasture\"}; work{\"task\":\"watches the sheep\"}");

    bhv_value trust;
    OK(bhv_perspective_get(world, S("AuntAndNiece"), S("Maren"), S("trust"), &trust));
    CHECK_JSON(trust, "0.8");
    close_world();
    return 0;
}
