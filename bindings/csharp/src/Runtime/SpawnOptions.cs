namespace LibBehavior
{
    /// <summary>What can be chosen when an agent is spawned.</summary>
    public struct SpawnOptions
    {
        /// <summary>The id by which behaviors know it. No two live agents share one.</summary>
        public string Name;

        /// <summary>The game's lasting name for it, which is saved and seeds its random stream.</summary>
        public ulong? Key;

        /// <summary>The value that callbacks get with it, such as an index. It is not saved.</summary>
        public ulong User;

        /// <summary>Its row in bound arrays.</summary>
        public int Row;

        /// <summary>For ABML: the flow to start, in place of all that the document would start itself.</summary>
        public string Flow;

        /// <summary>For Storybook: more life arcs to attach.</summary>
        public string[] LifeArcs;

        internal unsafe bhv_spawn_options Pack(Scratch scratch)
        {
            bhv_strings arcs = scratch.Texts(LifeArcs);
            return new bhv_spawn_options
            {
                size = (uint)sizeof(bhv_spawn_options),
                name = scratch.Text(Name),
                key = Key ?? 0,
                has_key = Key.HasValue ? 1u : 0u,
                user = User,
                row = checked((uint)Row),
                flow = scratch.Text(Flow),
                life_arcs = arcs.items,
                life_arc_count = arcs.count,
            };
        }
    }
}
