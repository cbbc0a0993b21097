namespace LibBehavior
{
    /// <summary>What the sources say of a Storybook declaration.</summary>
    public sealed class Declaration
    {
        internal Declaration(bhv_declaration it)
        {
            Kind = it.kind;
            Name = Utf8.Read(it.name);
            Path = Utf8.Read(it.path);
            Origin = new Origin(it.origin);
            Prose = Value.Read(it.prose);
            Variants = Utf8.Read(it.variants);
            Participants = Utf8.Read(it.participants);
        }

        /// <summary>What it is.</summary>
        public DeclarationKind Kind { get; }

        /// <summary>Its name.</summary>
        public string Name { get; }

        /// <summary>Its name after its file's path.</summary>
        public string Path { get; }

        /// <summary>Where it is written.</summary>
        public Origin Origin { get; }

        /// <summary>A map of its prose by tag.</summary>
        public Value Prose { get; }

        /// <summary>An enum's variants.</summary>
        public string[] Variants { get; }

        /// <summary>A relationship's participants.</summary>
        public string[] Participants { get; }
    }
}
