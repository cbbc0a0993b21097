// The parity scenario from C#. README.md specifies it.
using System;
using System.Collections.Generic;
using System.IO;
using System.Text;
using LibBehavior;

static class Parity
{
    static readonly StringBuilder trace = new StringBuilder();
    static readonly List<BehaviorEvent> events = new List<BehaviorEvent>();
    static Runtime world;
    static int tick;
    static ulong kept;

    static void Main(string[] arguments)
    {
        using (BehaviorProgram program = BehaviorProgram.Compile(arguments[0]))
        using (world = new Runtime(program, seed: 7))
        {
            SetUp();
            for (tick = 1; tick <= 16; tick++) PlayTick();
            world.DespawnAll();
        }
        ulong hash = 0xcbf29ce484222325;
        foreach (byte it in Encoding.UTF8.GetBytes(trace.ToString())) hash = unchecked((hash ^ it) * 0x100000001b3);
        using (var output = new StreamWriter(Console.OpenStandardOutput())) output.Write($"{trace}hash {hash:x16}\n");
    }

    static void SetUp()
    {
        world.Subscribe(EventKind.Error | EventKind.Done | EventKind.Log);
        world.BindInput("danger", HostInput.From((agent, user) => tick == 9 || tick == 10 ? 1.0 : 0.0));
        world.BindFunction("price_of", call => Encoding.UTF8.GetByteCount(call.Arguments[0].AsText()) * 1.25);
        world.BindCatchAll(new HostAction(Start, call => Trace("update", call), call => Trace("cancel", call)));
        SetCoins("Ann", 0);
        SetCoins("Bo", 9);
        SetCoins("Cy", 3);
        world.Spawn("Trader", new SpawnOptions { Name = "Ann" });
    }

    static void PlayTick()
    {
        if (tick % 2 == 0 && kept != 0)
        {
            world.Complete(kept, Outcome.Success, 1);
            kept = 0;
        }
        if (tick == 12) SetCoins("Cy", 20);
        world.Tick(0.25);
        world.DrainEvents(events);
        foreach (BehaviorEvent it in events) trace.Append($"{tick} event {it.Kind:d} {it.Outcome:d} [{it.Text}]\n");
    }

    static Outcome Start(Call call)
    {
        Trace("start", call);
        if (call.Name != "choice") return Outcome.Success;
        kept = call.Ticket;
        return Outcome.Running;
    }

    static Outcome Trace(string phase, Call call)
    {
        trace.Append($"{tick} {phase} {call.Name} {world.ToJson(call.Arguments.ToValue())}\n");
        return Outcome.Running;
    }

    static void SetCoins(string entity, int coins) =>
        world.Entities.Set(entity, Value.Map("market:purse", Value.Map("coins", coins)));
}
