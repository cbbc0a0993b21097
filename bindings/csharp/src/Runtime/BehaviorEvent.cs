namespace LibBehavior
{
    /// <summary>Something that happened. Its kind says what the other properties mean.</summary>
    public readonly struct BehaviorEvent
    {
        internal BehaviorEvent(Runtime runtime, bhv_event it)
        {
            Kind = it.kind;
            Outcome = it.outcome;
            Tick = it.tick;
            Agent = new Agent(runtime, it.agent);
            AgentUser = it.agent_user;
            Source = Utf8.Read(it.source);
            Text = Utf8.Read(it.text);
            Value = Value.Read(it.value);
            Origin = new Origin(it.origin);
        }

        /// <summary>One kind.</summary>
        public EventKind Kind { get; }

        /// <summary>How something ended.</summary>
        public Outcome Outcome { get; }

        /// <summary>The tick it happened in, or else the last one before it.</summary>
        public ulong Tick { get; }

        /// <summary>Who it happened to, if anyone.</summary>
        public Agent Agent { get; }

        /// <summary>The agent's user value.</summary>
        public ulong AgentUser { get; }

        /// <summary>What it came from.</summary>
        public string Source { get; }

        /// <summary>Its name or message.</summary>
        public string Text { get; }

        /// <summary>What it carries.</summary>
        public Value Value { get; }

        /// <summary>Its place in the sources.</summary>
        public Origin Origin { get; }

        /// <inheritdoc/>
        public override string ToString() => Origin.File == null ? Text : $"{Origin}: {Text}";
    }
}
