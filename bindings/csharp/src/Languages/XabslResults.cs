namespace LibBehavior
{
    /// <summary>One run of an option in an agent's last turn.</summary>
    public sealed class ActiveOption
    {
        internal ActiveOption(bhv_active_option it)
        {
            Option = Utf8.Read(it.option);
            State = Utf8.Read(it.state);
            OptionTime = it.option_time;
            StateTime = it.state_time;
            Depth = (int)it.depth;
            IsTarget = it.is_target != 0;
        }

        /// <summary>The option's name.</summary>
        public string Option { get; }

        /// <summary>Its state after deciding.</summary>
        public string State { get; }

        /// <summary>The seconds that the option has been active.</summary>
        public double OptionTime { get; }

        /// <summary>The seconds that it has been in that state.</summary>
        public double StateTime { get; }

        /// <summary>How many calls it is below its root.</summary>
        public int Depth { get; }

        /// <summary>Whether the state is a target state.</summary>
        public bool IsTarget { get; }
    }
}
