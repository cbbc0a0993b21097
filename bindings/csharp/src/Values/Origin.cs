namespace LibBehavior
{
    /// <summary>A place in the sources.</summary>
    public readonly struct Origin
    {
        /// <summary>The source's name, or null where the place is not known.</summary>
        public readonly string File;

        /// <summary>The line, from 1.</summary>
        public readonly int Line;

        /// <summary>The column in characters, from 1.</summary>
        public readonly int Column;

        internal Origin(bhv_origin origin)
        {
            File = Utf8.ReadOptional(origin.file);
            Line = (int)origin.line;
            Column = (int)origin.column;
        }

        /// <inheritdoc/>
        public override string ToString() => File == null ? "" : $"{File}:{Line}:{Column}";
    }
}
