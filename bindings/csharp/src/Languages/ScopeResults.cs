namespace LibBehavior
{
    /// <summary>How many items there were after one part of a query.</summary>
    public sealed class QueryStep
    {
        internal QueryStep(bhv_stage it)
        {
            Text = Utf8.Read(it.text);
            Depth = (int)it.depth;
            Kept = (int)it.kept;
        }

        /// <summary>The source, step or filter clause as it is written.</summary>
        public string Text { get; }

        /// <summary>How far to indent it.</summary>
        public int Depth { get; }

        /// <summary>The items that came out of it.</summary>
        public int Kept { get; }
    }

    /// <summary>An action definition with an item for each of its roles.</summary>
    public sealed class Candidate
    {
        internal Candidate(bhv_candidate it)
        {
            Action = Utf8.Read(it.action);
            Targets = Value.Read(it.targets);
            Command = Utf8.Read(it.command);
            IsValid = it.valid != 0;
            Refusal = Utf8.ReadOptional(it.refusal);
        }

        /// <summary>The action's id.</summary>
        public string Action { get; }

        /// <summary>A map from each role to its item.</summary>
        public Value Targets { get; }

        /// <summary>The action's template, filled in.</summary>
        public string Command { get; }

        /// <summary>Whether the actor can do it.</summary>
        public bool IsValid { get; }

        /// <summary>Why the actor cannot, or null.</summary>
        public string Refusal { get; }
    }
}
