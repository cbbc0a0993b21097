using System;
using System.Collections.Generic;
using LibBehavior;
using NUnit.Framework;

public sealed class LanguageTests : RuntimeTest
{
    [Test]
    public void StorybookHasDeclarationsAndRelationships()
    {
        Open(Compile("character Ida { coins: 3 ---story She fishes. --- }\n"
            + "character Jon {}\nrelationship Mates { Ida Jon bond: 0.7 }"));
        Story story = World.Story;
        Assert.AreEqual(new[] { "Ida", "Jon" }, story.Declarations()[2].Participants);
        Shows("She fishes.", story.Describe("Ida").Prose["story"]);
        story.Set("Ida", "coins", 4);
        Shows("{coins: 4}", story.Fields("Ida"));
        Assert.AreEqual(story.RelationshipsOf("Jon")[0], story.RelationshipBetween("Ida", "Jon"));
        story.SetAs("Mates", "Jon", "bond", 0.1);
        Shows("[0.7, 0.1, 0.7]", Value.List(
            story.Get("Mates", "bond"), story.GetAs("Mates", "Jon", "bond"), story.FieldsAs("Mates", "Ida")["bond"]));
    }

    [Test]
    public void AbmlHasFlowsLayersAndEvents()
    {
        Open(BehaviorProgram.Compile(Shared("flows")));
        World.BindAction("lift", HostAction.Manual(run => Log.Add($"lift {run["load"]}")));
        World.BindAction("stand", HostAction.Instant(call => { }));
        World.Subscribe(EventKind.Publish);
        World.SetListener(happened => Log.Add($"{happened.Text} {happened.Value}"));
        Agent porter = World.Spawn("porter");
        porter.StartFlow("carry", Value.Map("load", "trunk"));
        porter.Post("knock", Value.Map("guest", "Ida"));
        World.Broadcast("knock", Value.Map("guest", "Jon"));
        Tick(2);
        CollectionAssert.IsSubsetOf(new[] { "lift trunk", "door.opened Ida", "door.opened Jon" }, Log);
        Assert.AreEqual(new[] { "carry" }, porter.Layers()[0].Flows);
        Assert.IsTrue(Array.Exists(porter.Places(), it => it.Name == "carry" && it.File == "porter.yml"));
        porter.StopFlow("carry");
        Assert.IsEmpty(porter.RunningActions());

        porter.AddLayer("fright", new LayerOptions { Id = "fear", Category = LayerCategory.Situational, Priority = 2,
            Config = Value.Map("reflex", "duck") });
        Layer added = porter.Layers()[1];
        Assert.IsTrue(added.Id == "fear" && added.Category == LayerCategory.Situational && added.Priority == 2);
        porter.RemoveLayer("fear");
        porter.Set("personality", Value.Map("tidiness", 1));
        Shows("0.5", porter.Options("chores")[0]["preference"]);
        StringAssert.Contains("Minds the door", World.AboutDocument("porter").ToString());
    }

    [Test]
    public void AbmlHasCutscenes()
    {
        Open(BehaviorProgram.Compile(Shared("ambush.yml")));
        Agent scene = World.Spawn("ambush");
        scene.StopCutscene();
        Tick();
        Expect();
        scene.StartCutscene(Value.Map("key", "x"));
        Tick(2);
        Assert.IsTrue(Log.Exists(line => line.StartsWith("qte {key: x", StringComparison.Ordinal)));
    }

    [Test]
    public void AbmlHasPlans()
    {
        Open(BehaviorProgram.Compile(Shared("camper.yml")));
        World.BindAction("buy", HostAction.Buffered());
        World.SetPlanningBudget(1000);
        Agent camper = World.Spawn("camper");
        camper.Set("coins", 5);
        Assert.IsNull(camper.CurrentPlan());
        Tick();
        Plan plan = camper.CurrentPlan();
        Assert.AreEqual("warm buy_coal kindle", $"{plan.Goal} {plan.Step} {plan.Remaining[0]}");
        StringAssert.Contains("renown", camper.WhyNoPlan("famous"));
    }

    [Test]
    public void AbmlLinesAreTranslated()
    {
        BehaviorProgram program = Flow("{speak: One}, {speak: Two}, {speak: Three}");
        TranslatableLine[] lines = program.Lines();
        Open(program);
        World.Locale = "de";
        World.SetTranslation("de", lines[0].Id, "Eins");
        World.LoadTranslations("de", System.Text.Encoding.UTF8.GetBytes($"id,translation\n{lines[2].Id},Drei"));
        World.SetTranslator((locale, id) => id == lines[1].Id ? $"Zwei ({locale})" : null);
        World.Spawn("talk");
        Tick();
        Expect("speak {value: Eins}", "speak {value: Zwei (de)}", "speak {value: Drei}");
        Assert.AreEqual("de", World.Locale);
    }

    [Test]
    public void XabslHasPathsEnumsAndOutputs()
    {
        Open(BehaviorProgram.Compile(Shared("rover")));
        var lamps = new int[2];
        World.BindInput("position", HostInput.From(new float[2]));
        World.BindInput("lamp", HostInput.From(lamps).Writable());
        World.BindFunction("distance_to", call => call["place"]);
        Agent rover = World.Spawn("Rover");
        rover.SetRow(1);
        Tick();
        Assert.AreEqual("amber", World.EnumLabels("lamp")[lamps[1]]);
        Assert.AreEqual("fetch", rover.RootOption);
        ActiveOption inner = rover.ActivationPath()[1];
        Assert.AreEqual("go_to far 1", $"{inner.Option} {inner.State} {inner.Depth}");
    }

    [Test]
    public void ScopeHasEntitiesQueriesAndActions()
    {
        Open(BehaviorProgram.Compile(Shared("hunt")));
        EntityStore entities = World.Entities;
        Value inWood = Value.Map("core:position", Value.Map("locationId", "wood"));
        entities.SetJson("wood", "{}");
        foreach (string id in new[] { "ann", "doe", "stag" }) entities.Set(id, inWood);
        entities.Merge("doe", Value.Map("wild:prey", Value.Map("health", 20)));
        entities.SetComponent("stag", "wild:prey", Value.Map("health", 90));
        entities.SetField("ann", new[] { "wild:quiver", "arrows" }, 0);
        Assert.AreEqual(new[] { "doe", "stag" }, entities.Ids("wild:prey"));
        Shows("{arrows: 0}", entities.Get("ann")["wild:quiver"]);
        Assert.AreEqual("The quiver is empty.", entities.Actions("ann", withRefused: true)[0].Refusal);

        using (Query query = entities.CreateQuery("wild:weak_prey"))
        {
            var found = new List<Value>();
            Assert.AreEqual(0, GarbageOf(() => query.Run(found, "ann")));
            Shows("[doe]", Value.List(found.ToArray()));
            entities.Remove("doe");
            Assert.IsTrue(Array.Exists(query.Explain("ann"), step => step.Kept == 0));
        }
    }
}
