namespace LibBehavior
{
    /// <summary>A plan in progress.</summary>
    public sealed class Plan
    {
        internal Plan(bhv_plan it)
        {
            Goal = Utf8.Read(it.goal);
            Step = Utf8.ReadOptional(it.step);
            Remaining = Utf8.Read(it.remaining);
        }

        /// <summary>The goal that it is for.</summary>
        public string Goal { get; }

        /// <summary>The step that is running, or null.</summary>
        public string Step { get; }

        /// <summary>The steps that have not started.</summary>
        public string[] Remaining { get; }

        internal static Plan Read(bhv_plan plan) => plan.goal.length == 0 ? null : new Plan(plan);
    }

    /// <summary>How one of an agent's layers stands.</summary>
    public sealed class Layer
    {
        internal Layer(bhv_layer it)
        {
            Id = Utf8.Read(it.id);
            Document = Utf8.Read(it.document);
            IsOn = it.is_on != 0;
            Category = it.category;
            Priority = it.priority;
            Flows = Utf8.Read(it.flows);
            Channels = Utf8.Read(it.channels);
            Plan = Plan.Read(it.plan);
        }

        /// <summary>Its name on the agent.</summary>
        public string Id { get; }

        /// <summary>Its document's id.</summary>
        public string Document { get; }

        /// <summary>Whether it takes turns.</summary>
        public bool IsOn { get; }

        /// <summary>How its intents rank.</summary>
        public LayerCategory Category { get; }

        /// <summary>How they rank within the category.</summary>
        public double Priority { get; }

        /// <summary>The root flows of its runs, oldest first.</summary>
        public string[] Flows { get; }

        /// <summary>Its unfinished channels.</summary>
        public string[] Channels { get; }

        /// <summary>The plan that it follows, or null.</summary>
        public Plan Plan { get; }
    }
}
