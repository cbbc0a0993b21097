using System;
using LibBehavior;
using NUnit.Framework;

public sealed class LoadingTests : RuntimeTest
{
    [Test]
    public void ErrorsComeAsAnExceptionAndAsDiagnostics()
    {
        using (var loader = new Loader())
        {
            loader.AddSource("día.sb", "behavior Rest { sit }\nbehavior Day { include Rst }");
            StringAssert.Contains("Rst", Refused(Status.ErrorCompile, () => loader.Compile()));
            Diagnostic error = loader.Diagnostics()[0];
            Assert.AreEqual(Severity.Error, error.Severity);
            Assert.AreEqual("día.sb:2:24", error.Origin.ToString());
            Assert.AreEqual(27, error.EndColumn);
        }
    }

    [Test]
    public void ABundleHasTheProgramAndADamagedOneIsRefused()
    {
        byte[] bundle;
        using (BehaviorProgram program = Compile(Miner)) bundle = program.ToBundle();
        using (BehaviorProgram program = BehaviorProgram.FromBundle(bundle))
        {
            Assert.AreEqual(SpawnKind.Behavior, program.Spawnables()[0].Kind);
            Assert.AreEqual(new[] { "seam", "depth" }, Array.Find(program.Needs(), it => it.Name == "dig").Parameters);
        }
        bundle[bundle.Length / 2] ^= 1;
        Refused(Status.ErrorBadData, () => BehaviorProgram.FromBundle(bundle));
        Refused(Status.ErrorBadData, () => BehaviorProgram.FromBundle(new byte[0]));
    }

    [Test]
    public void LimitsReachTheLibrary()
    {
        using (BehaviorProgram program = Compile(Miner))
        {
            World = new Runtime(program, limits: new Limits { ValueBytes = 64 });
        }
        Refused(Status.ErrorLimit, () => World["essay"] = new string('x', 100));
        StringAssert.Contains("dig", Refused(Status.ErrorUnbound, World.CheckBindings));
        Assert.AreEqual(4, World.Unbound().Length);
    }

    [Test]
    public void AFolderBuildListsItsSources()
    {
        var build = new FolderBuild(Shared("ferry"));
        Assert.AreEqual(new[] { "ferry.yml", "lines/toll.yml" }, build.Sources);
        Assert.AreEqual(new[] { "ferry" }, build.Spawnables);
        Assert.IsNull(build.ReadError);
    }

    [Test]
    public void WhatIsGoneThrowsAndDoesNotCrash()
    {
        BehaviorProgram program = Compile(Miner);
        Open(program);
        Agent gone = World.Spawn("Miner"), miner = World.Spawn("Miner");
        gone.Despawn();
        Refused(Status.ErrorDeadHandle, () => gone.Get("gas"));
        World.Dispose();
        Assert.IsFalse(miner.IsAlive || default(Agent).IsAlive);
        Assert.Throws<ObjectDisposedException>(() => miner.Get("gas"));
        Assert.Throws<ObjectDisposedException>(() => program.Needs());
        Assert.Throws<InvalidOperationException>(() => default(Agent).Get("gas"));
    }

    [Test]
    public void TheLibraryHasAVersionAndChecksItsAllocator()
    {
        Assert.AreEqual(3, Library.Version.Split('.').Length);
        Refused(Status.ErrorNull, () => Library.SetAllocator(IntPtr.Zero, IntPtr.Zero, IntPtr.Zero));
    }
}
