using LibBehavior;
using NUnit.Framework;

public sealed class SaveTests : RuntimeTest
{
    HostAction Digging => HostAction.Manual(run =>
    {
        Log.Add("dig");
        run.Cancellation.Register(() => Log.Add("drop"));
    });

    [Test]
    public void ASnapshotBringsBackStateAndRunningActions()
    {
        SpawnMiner(Digging).Set("coal", 2);
        Tick();
        ulong hash = World.StateHash();
        byte[] snapshot = World.Save();
        Tick();
        Assert.AreNotEqual(hash, World.StateHash());
        World.Restore(snapshot);
        Assert.AreEqual(hash, World.StateHash());

        Agent restored = World.Agents()[0];
        Assert.AreEqual("dig {seam: north, depth: 3}", restored.RunningActions()[0].ToString());
        restored.RestartActions();
        Expect("dig", "drop", "dig");
        Shows("2", World.RestoreAgent(restored.Save(), new SpawnOptions { Key = 9 }).Get("coal"));
        Refused(Status.ErrorBadData, () => World.Restore(new byte[] { 1, 2, 3 }));
    }

    [Test]
    public void AReloadSaysWhatItReset()
    {
        Agent miner = SpawnMiner(Digging);
        Tick();
        using (BehaviorProgram edited = Compile("behavior Miner { rest }")) World.Reload(edited);
        Assert.IsTrue(World.Resets()[0].Agent == miner);
        Tick();
        Expect("dig", "drop", "rest");
    }

    [Test]
    public void ARecordingGrowsUntilItIsStopped()
    {
        SpawnMiner(null);
        World.StartRecording(hashInterval: 1);
        int atFirst = World.Recording().Length;
        Tick(5);
        Assert.Greater(World.Recording().Length, atFirst);
        World.StopRecording();
        Assert.Throws<BehaviorException>(() => World.Recording());
    }
}
