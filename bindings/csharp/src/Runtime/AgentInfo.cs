namespace LibBehavior
{
    /// <summary>What an agent is, and how it is set.</summary>
    public readonly struct AgentInfo
    {
        internal AgentInfo(Runtime runtime, bhv_agent_info it)
        {
            Name = Utf8.ReadOptional(it.name);
            Spawnable = Utf8.Read(it.spawnable);
            Key = it.key;
            Crowd = it.crowd == 0 ? (Crowd?)null : new Crowd(runtime, it.crowd);
            Row = (int)it.row;
            Interval = (int)it.interval;
            Paused = it.paused != 0;
        }

        /// <summary>The id by which behaviors know it, or null.</summary>
        public string Name { get; }

        /// <summary>What it was spawned from.</summary>
        public string Spawnable { get; }

        /// <summary>The game's lasting name for it.</summary>
        public ulong Key { get; }

        /// <summary>Its crowd, if it is in one.</summary>
        public Crowd? Crowd { get; }

        /// <summary>Its row in bound arrays.</summary>
        public int Row { get; }

        /// <summary>The ticks from one of its turns to the next.</summary>
        public int Interval { get; }

        /// <summary>Whether it is paused.</summary>
        public bool Paused { get; }
    }

    /// <summary>An action that the game has been told to start, and has not ended.</summary>
    public sealed class RunningAction
    {
        internal RunningAction(bhv_running_action it)
        {
            Name = Utf8.Read(it.name);
            ActionId = (int)it.action;
            Kind = it.kind;
            Ticket = it.ticket;
            Arguments = Value.Read(it.arguments);
        }

        /// <summary>The action's name.</summary>
        public string Name { get; }

        /// <summary>The action's number in its runtime.</summary>
        public int ActionId { get; }

        /// <summary>Awaited or continuous.</summary>
        public CallKind Kind { get; }

        /// <summary>0 if the call is continuous.</summary>
        public ulong Ticket { get; }

        /// <summary>A map of those that it started with, or for a continuous call the latest.</summary>
        public Value Arguments { get; }

        /// <inheritdoc/>
        public override string ToString() => Arguments.Entries.Length == 0 ? Name : $"{Name} {Arguments}";
    }
}
