using System.Collections;
using System.Collections.Generic;
using NUnit.Framework;
using UnityEngine;
using UnityEngine.TestTools;

namespace LibBehavior.Unity.Tests
{
    /// <summary>Shows that the package works in this editor or player. They need a library with the compiler.</summary>
    public sealed class PlayTests
    {
        const string Miner = "behavior Miner { choose { if(gas) { climb } dig } }";

        readonly List<string> log = new List<string>();
        BehaviorWorld world;
        BehaviorAgent miner;
        bool gas;

        [SetUp]
        public void SetUp()
        {
            log.Clear();
            gas = false;
            world = new GameObject("World").AddComponent<BehaviorWorld>();
            world.TickMode = TickMode.Manual;
            world.Project = Compile(Miner);
            miner = new GameObject("Miner").AddComponent<BehaviorAgent>();
            miner.Inputs["gas"] = () => gas;
            miner.Actions["dig"] = miner.Actions["climb"] = miner.Actions["rest"] = HostAction.Coroutine(Work);
            miner.Spawn("Miner", world: world);
            world.Tick(0.1);
        }

        [TearDown]
        public void TearDown()
        {
            if (miner != null) Object.DestroyImmediate(miner.gameObject);
            Object.DestroyImmediate(world.gameObject);
        }

        [UnityTest]
        public IEnumerator TheWorldTicksAndAnInputPreemptsACoroutine()
        {
            world.TickMode = TickMode.Update;
            gas = true;
            yield return null;
            yield return null;
            Assert.That(log, Is.EquivalentTo(new[] { "start dig", "stop dig", "start climb" }));
        }

        [UnityTest]
        public IEnumerator DestroyingAnObjectCancelsItsAction()
        {
            Object.Destroy(miner.gameObject);
            yield return null;
            Assert.That(log, Is.EqualTo(new[] { "start dig", "stop dig" }));
        }

        [Test]
        public void ALoadBringsBackVariablesAndActions()
        {
            miner.Agent.Set("coal", 3);
            byte[] save = world.Save();
            miner.Agent.Set("coal", 9);
            world.Load(save);
            world.Tick(0.1);
            Assert.That(miner.Agent.Get("coal").AsInt(), Is.EqualTo(3));
            Assert.That(log, Is.EqualTo(new[] { "start dig", "stop dig", "start dig" }));
        }

        [Test]
        public void ANewProjectIsAHotReload()
        {
            world.Project = Compile(Miner.Replace("climb", "rest"));
            gas = true;
            world.Tick(0.1);
            Assert.That(log, Is.EquivalentTo(new[] { "start dig", "stop dig", "start rest" }));
        }

        IEnumerator Work(ActionRun run)
        {
            log.Add($"start {run.Name}");
            try
            {
                yield return new WaitForSeconds(1000);
            }
            finally
            {
                log.Add($"stop {run.Name}");
            }
        }

        static BehaviorProject Compile(string source)
        {
            using (var loader = new Loader())
            {
                loader.AddSource("miner.sb", source);
                using (BehaviorProgram program = loader.Compile()) return BehaviorProject.Create(program.ToBundle());
            }
        }
    }
}
