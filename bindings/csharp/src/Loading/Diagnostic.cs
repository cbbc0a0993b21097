namespace LibBehavior
{
    /// <summary>An error or a warning at a place in the sources.</summary>
    public sealed class Diagnostic
    {
        internal Diagnostic(bhv_diagnostic it)
        {
            Severity = it.severity;
            Code = Utf8.Read(it.code);
            Message = Utf8.Read(it.message);
            Help = Utf8.ReadOptional(it.help);
            Rendered = Utf8.Read(it.rendered);
            Origin = new Origin(it.origin);
            EndLine = (int)it.end_line;
            EndColumn = (int)it.end_column;
        }

        /// <summary>Whether it stops the program from loading.</summary>
        public Severity Severity { get; }

        /// <summary>Its kind, such as "SB012".</summary>
        public string Code { get; }

        /// <summary>What is wrong.</summary>
        public string Message { get; }

        /// <summary>How to fix it, or null.</summary>
        public string Help { get; }

        /// <summary>All of it for people, in several lines, with the source.</summary>
        public string Rendered { get; }

        /// <summary>Where the offending text starts.</summary>
        public Origin Origin { get; }

        /// <summary>The line on which it ends.</summary>
        public int EndLine { get; }

        /// <summary>The column just after its end.</summary>
        public int EndColumn { get; }

        /// <inheritdoc/>
        public override string ToString() => Rendered;
    }
}
