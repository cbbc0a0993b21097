namespace LibBehavior
{
    /// <summary>A name that the game must bind or set.</summary>
    public sealed class Need
    {
        internal Need(bhv_need it)
        {
            Kind = it.kind;
            Name = Utf8.Read(it.name);
            Origin = new Origin(it.origin);
            Parameters = Utf8.Read(it.parameters);
            Labels = Utf8.Read(it.labels);
        }

        /// <summary>What it is.</summary>
        public NeedKind Kind { get; }

        /// <summary>Its name.</summary>
        public string Name { get; }

        /// <summary>Where it is declared, or else first used.</summary>
        public Origin Origin { get; }

        /// <summary>The names of the arguments that the sources pass to it.</summary>
        public string[] Parameters { get; }

        /// <summary>For an input of an enum type, its elements.</summary>
        public string[] Labels { get; }

        internal static unsafe Need[] Read(bhv_needs needs) => Arrays.Make(needs.count, i => new Need(needs.items[i]));
    }

    /// <summary>Something that an agent can be made from.</summary>
    public sealed class Spawnable
    {
        internal Spawnable(bhv_spawnable it)
        {
            Kind = it.kind;
            Name = Utf8.Read(it.name);
            Path = Utf8.Read(it.path);
            ByDefault = it.by_default != 0;
            Origin = new Origin(it.origin);
        }

        /// <summary>What it is.</summary>
        public SpawnKind Kind { get; }

        /// <summary>Its name.</summary>
        public string Name { get; }

        /// <summary>A name that also finds it when two share one.</summary>
        public string Path { get; }

        /// <summary>Whether <c>behavior run</c> spawns it when no agents are named.</summary>
        public bool ByDefault { get; }

        /// <summary>Where it is declared.</summary>
        public Origin Origin { get; }
    }

    /// <summary>A text that can be translated.</summary>
    public sealed class TranslatableLine
    {
        internal TranslatableLine(bhv_line it)
        {
            Id = Utf8.Read(it.id);
            Pattern = Utf8.Read(it.pattern);
            Placeholders = Utf8.Read(it.placeholders);
            Origin = new Origin(it.origin);
        }

        /// <summary>Its key in a string table.</summary>
        public string Id { get; }

        /// <summary>Its wording, with "{0}", "{1}" and so on where values go.</summary>
        public string Pattern { get; }

        /// <summary>The source text of each placeholder.</summary>
        public string[] Placeholders { get; }

        /// <summary>Where it is written.</summary>
        public Origin Origin { get; }
    }
}
