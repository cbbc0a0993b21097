namespace LibBehavior
{
    /// <summary>Something that an agent could not go on with, because an edit removed its place.</summary>
    public sealed class Reset
    {
        internal Reset(Runtime runtime, bhv_reset it)
        {
            Agent = new Agent(runtime, it.agent);
            Place = Utf8.Read(it.place);
            Message = Utf8.Read(it.message);
        }

        /// <summary>The agent.</summary>
        public Agent Agent { get; }

        /// <summary>The stable id of the place that is gone.</summary>
        public string Place { get; }

        /// <summary>What is gone and what happens instead, for people.</summary>
        public string Message { get; }

        /// <inheritdoc/>
        public override string ToString() => Message;
    }
}
