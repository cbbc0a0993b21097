using System;
using System.Collections;
using System.Collections.Generic;
using System.Runtime.CompilerServices;
using System.Threading;
using System.Threading.Tasks;
using LibBehavior;
using NUnit.Framework;

public sealed class ActionTests : RuntimeTest
{
    ulong ticket;

    HostAction Waiting => new HostAction(
        call =>
        {
            ticket = call.Ticket;
            return Outcome.Running;
        },
        cancel: call => Log.Add("cancel"));

    [Test]
    public void ATicketEndsItsActionOnce()
    {
        SpawnMiner(Waiting);
        Tick();
        Assert.IsTrue(World.Complete(ticket));
        Assert.IsFalse(World.Complete(ticket));
        Tick(2);
        World.Dispose();
        Expect("haul", "cancel");
    }

    [Test]
    public void ACompleterWorksFromAnotherThreadAndOutlivesItsRuntime()
    {
        SpawnMiner(Waiting);
        Tick();
        using (Completer completer = World.CreateCompleter())
        {
            var thread = new Thread(() => Log.Add($"{completer.Complete(ticket) && completer.Complete(ticket)}"));
            thread.Start();
            thread.Join();
            Tick();
            Expect("True", "haul");
            Assert.AreEqual(1, World.LateCompletions);
            World.Dispose();
            Assert.IsFalse(completer.Complete(ticket));
        }
    }

    [Test]
    public void AnExceptionFailsTheActionWithItsMessage()
    {
        Open(Flow("{dig: {on_error: [{log: \"${_error.message}\"}]}}"));
        World.BindAction("dig", new HostAction(call => { throw new InvalidOperationException("no pick"); }));
        World.Subscribe(EventKind.Log | EventKind.Error);
        World.SetListener(happened =>
            Log.Add($"{happened.Kind} {happened.Text.Contains("InvalidOperationException: no pick")}"));
        World.Spawn("talk");
        Tick();
        ExpectThrown("no pick");
        Expect("Log True");
    }

    [Test]
    public void NoExceptionLeavesAnUpdateACancelOrAListener()
    {
        Agent miner = SpawnMiner(new HostAction(
            call => Outcome.Running,
            call => { throw new Exception("update"); },
            call => { throw new Exception("cancel"); }));
        World.CallbackFailed += exception => { throw new Exception("even the report"); };
        Tick(2);
        ExpectThrown("update");
        Tick();
        miner.Despawn();
        ExpectThrown("cancel");
        World.Subscribe(EventKind.Despawn);
        World.SetListener(happened => { throw new Exception("listener"); });
        World.Spawn("Miner").Despawn();
        ExpectThrown("listener");
        Expect();
    }

    [Test]
    public void ACallbackCannotTickBindOrDispose()
    {
        SpawnMiner(HostAction.Instant(call =>
        {
            Refused(Status.ErrorBusy, () => Tick());
            Refused(Status.ErrorBusy, () => World.BindInput("gas", HostInput.From(new bool[1])));
            Refused(Status.ErrorBusy, World.Dispose);
        }));
        Tick();
        Expect("haul");
    }

    [Test]
    public void ABindingLivesAsLongAsItIsBound()
    {
        SpawnMiner(null);
        WeakReference bound = null;
        // On a thread of its own, whose stack the collector then no longer scans.
        var thread = new Thread(() => bound = BindFleetingAction());
        thread.Start();
        thread.Join();
        GC.Collect();
        Assert.IsTrue(bound.IsAlive);
        World.BindAction("dig", null);
        GC.Collect();
        Assert.IsFalse(bound.IsAlive);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    WeakReference BindFleetingAction()
    {
        HostAction action = Waiting;
        World.BindAction("dig", action);
        return new WeakReference(action);
    }

    IEnumerator Dig(ActionRun run, bool isOuter = true)
    {
        try
        {
            yield return isOuter ? Dig(run, false) : null;
            if (run.Agent.Get("rock").AsBool()) throw new Exception("rock");
        }
        finally
        {
            Log.Add(isOuter ? "outer" : "inner");
        }
    }

    [Test]
    public void ACoroutineEndsIsCancelledOrThrows()
    {
        SpawnMiner(HostAction.Coroutine(run => Dig(run)));
        Tick(2);
        Expect("inner", "outer", "haul");

        Tick();
        World.DespawnAll();
        Expect("inner", "outer");

        World.Spawn("Miner").Set("rock", true);
        Tick(2);
        ExpectThrown("rock");
        Expect("inner", "outer");
    }

    IEnumerator Vanish(ActionRun run)
    {
        try
        {
            yield return null;
            run.Agent.Despawn();
            Log.Add($"running: {run.IsRunning}");
            yield return null;
            Log.Add("never");
        }
        finally
        {
            Log.Add("finally");
        }
    }

    [Test]
    public void ACoroutineMayDespawnItsOwnAgent()
    {
        SpawnMiner(HostAction.Coroutine(Vanish));
        Tick(3);
        Expect("running: False", "finally");
    }

    [Test]
    public void ACoroutineThatNothingAwaitsEndsWithItsAgent()
    {
        Open(Flow("dig, haul"));
        World.BindAction("dig", HostAction.Coroutine(run => Dig(run)));
        Agent talker = World.Spawn("talk");
        Tick();
        Expect("haul");
        talker.Despawn();
        Expect("inner", "outer");
    }

    [Test]
    public void ACoroutineEndsWithItsRuntimeEvenIfItsActionWasUnbound()
    {
        SpawnMiner(HostAction.Coroutine(run => Dig(run)));
        Tick();
        World.BindAction("dig", HostAction.Buffered());
        World.Dispose();
        Expect("inner", "outer");
    }

    [Test]
    public void ATaskGivesItsResult()
    {
        Open(Flow("{dig: {result_variable: coal}}, {haul: {load: \"${coal}\"}}"));
        var digging = new TaskCompletionSource<int>();
        World.BindAction("dig", HostAction.Async(async run => run.Result = await digging.Task));
        World.Spawn("talk");
        Tick(2);
        Expect();
        digging.SetResult(7);
        Tick();
        Expect("haul {load: 7}");
    }

    [Test]
    public void ATaskIsCancelledAndWhatItThrowsAfterwardsIsStillReported()
    {
        var digging = new TaskCompletionSource<int>();
        Agent miner = SpawnMiner(HostAction.Async(run =>
        {
            run.Cancellation.Register(() => Log.Add("cancelled"));
            return digging.Task;
        }));
        Tick();
        miner.Despawn();
        Expect("cancelled");
        digging.SetException(new Exception("late"));
        Tick(2);
        ExpectThrown("late");
    }

    [Test]
    public void AContinuousRunSeesNewArguments()
    {
        Open(BehaviorProgram.Compile(Shared("rover")));
        var runs = new List<ActionRun>();
        var distance = 9f;
        World.BindAction("drive", HostAction.Manual(runs.Add));
        World.BindFunction("distance_to", call => distance);
        World["position"] = 0;
        Agent rover = World.Spawn("Rover");
        Tick();
        Shows("cruise", runs[0]["gait"]);
        distance = 2;
        Assert.AreEqual(0, GarbageOf(() => Tick()));
        Shows("creep", runs[0]["gait"]);
        rover.SetRootOption("park");
        Tick();
        Assert.IsTrue(runs.Count == 1 && runs[0].Cancellation.IsCancellationRequested);
    }

    [Test]
    public void CallbacksVariablesAndEventsMakeNoGarbage()
    {
        Assert.Greater(GarbageOf(() => Log.Add(new string('x', 3))), 0);
        int north = 0, done = 0;
        Agent miner = SpawnMiner(new HostAction(
            call => call["seam"] == "north" && call.Name == "dig" && ++north > 0 ? Outcome.Running : Outcome.Failure,
            call => call.Succeed("coal")));
        World.BindCatchAll(HostAction.Instant(call => call.Agent.Set("läst", call.Name)));
        World.BindInput("gas", HostInput.From((agent, user) => World.TickNumber % 5 == 0));
        World.Subscribe(EventKind.Done);
        var events = new List<BehaviorEvent>();
        Assert.AreEqual(0, GarbageOf(() =>
        {
            Tick();
            miner.Get("läst");
            World.DrainEvents(events);
            done += events.Count;
        }));
        Assert.IsTrue(north > 10 && done > 10);
    }
}
