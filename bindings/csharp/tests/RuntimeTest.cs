using System;
using System.Collections.Generic;
using System.IO;
using LibBehavior;
using NUnit.Framework;

/// <summary>A runtime for each test. An exception from a callback fails the test, unless it expects one.</summary>
public abstract class RuntimeTest
{
    protected const string Miner =
        "behavior Miner { choose { if(gas) { climb } then { dig(seam: \"north\", depth: 3) haul } } }";

    protected readonly List<string> Log = new List<string>();
    protected readonly List<Exception> Thrown = new List<Exception>();
    protected Runtime World;

    [TearDown]
    public void TearDown()
    {
        World?.Dispose();
        World = null;
        Log.Clear();
        string unexpected = string.Join("\n", Thrown.ConvertAll(it => it.ToString()).ToArray());
        Thrown.Clear();
        Assert.AreEqual("", unexpected);
    }

    /// <summary>A path among the sources of the C tests.</summary>
    protected static string Shared(string path) => Path.Combine(AppDomain.CurrentDomain.BaseDirectory, "sources", path);

    protected static BehaviorProgram Compile(string source, string name = "mine.sb")
    {
        using (var loader = new Loader())
        {
            loader.AddSource(name, source);
            return loader.Compile();
        }
    }

    protected static BehaviorProgram Flow(string actions) =>
        Compile($"version: \"2.0\"\nmetadata: {{id: talk}}\nflows:\n  start: [{actions}]", "talk.abml");

    protected void Open(BehaviorProgram program)
    {
        using (program) World = new Runtime(program);
        World.CallbackFailed += Thrown.Add;
        World.BindCatchAll(
            HostAction.Instant(call => Log.Add($"{call.Name} {call.Arguments.ToValue()}".Replace(" {}", ""))));
        World["gas"] = false;
    }

    protected Agent SpawnMiner(HostAction dig)
    {
        Open(Compile(Miner));
        World.BindAction("dig", dig);
        return World.Spawn("Miner");
    }

    protected void Tick(int count = 1)
    {
        for (int i = 0; i < count; i++) World.Tick(0.25);
    }

    /// <summary>Asserts what has been logged since the last time.</summary>
    protected void Expect(params string[] lines)
    {
        Assert.AreEqual(string.Join("\n", lines), string.Join("\n", Log.ToArray()));
        Log.Clear();
    }

    protected void ExpectThrown(string message)
    {
        Assert.AreEqual(1, Thrown.Count);
        StringAssert.Contains(message, Thrown[0].GetBaseException().Message);
        Thrown.Clear();
    }

    protected static string Refused(Status status, TestDelegate call)
    {
        var exception = Assert.Throws<BehaviorException>(call);
        Assert.AreEqual(status, exception.Status);
        return exception.Message;
    }

    protected static void Shows(string expected, Value value) => Assert.AreEqual(expected, value.ToString());

    protected static long GarbageOf(Action frame)
    {
        for (int i = 0; i < 20; i++) frame();
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < 20; i++) frame();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
