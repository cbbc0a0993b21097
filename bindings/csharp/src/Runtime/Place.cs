namespace LibBehavior
{
    /// <summary>A node of a tree, a state, a flow or an action at which an agent is, or what holds such.</summary>
    public sealed class Place
    {
        internal Place(bhv_place it)
        {
            Id = Utf8.Read(it.id);
            Kind = Utf8.Read(it.kind);
            Name = Utf8.ReadOptional(it.name);
            File = Utf8.Read(it.file);
            Line = (int)it.line;
            Depth = (int)it.depth;
        }

        /// <summary>Its id, which outlasts edits elsewhere.</summary>
        public string Id { get; }

        /// <summary>Its keyword, such as "choose", "state" or "flow".</summary>
        public string Kind { get; }

        /// <summary>Its name or label, or null.</summary>
        public string Name { get; }

        /// <summary>The source that it was written in.</summary>
        public string File { get; }

        /// <summary>The line there, from 1.</summary>
        public int Line { get; }

        /// <summary>How many places it is inside of, within its behavior.</summary>
        public int Depth { get; }

        /// <inheritdoc/>
        public override string ToString() => Name == null ? Kind : $"{Kind} {Name}";
    }
}
