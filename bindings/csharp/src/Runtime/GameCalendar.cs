namespace LibBehavior
{
    /// <summary>
    /// What the game clock shows. To change a part, read <see cref="Runtime.Calendar"/>, edit it and set it.
    /// </summary>
    public struct GameCalendar
    {
        /// <summary>Seconds since midnight.</summary>
        public double Time;

        /// <summary>Calendar seconds per second of ticks. 0 stops the clock.</summary>
        public double Rate;

        /// <summary>The day of the week, such as "monday", or null.</summary>
        public string Day;

        /// <summary>From 1, or 0 for none.</summary>
        public int DayOfMonth;

        /// <summary>The month, such as "june", or null.</summary>
        public string Month;

        /// <summary>The season, which only the game changes, or null.</summary>
        public string Season;

        internal GameCalendar(bhv_calendar calendar)
        {
            Time = calendar.time;
            Rate = calendar.rate;
            Day = Utf8.ReadOptional(calendar.day);
            DayOfMonth = (int)calendar.day_of_month;
            Month = Utf8.ReadOptional(calendar.month);
            Season = Utf8.ReadOptional(calendar.season);
        }

        internal unsafe bhv_calendar Pack(Scratch scratch) => new bhv_calendar
        {
            size = (uint)sizeof(bhv_calendar),
            time = Time,
            rate = Rate,
            day = scratch.Text(Day),
            day_of_month = checked((uint)DayOfMonth),
            month = scratch.Text(Month),
            season = scratch.Text(Season),
        };
    }
}
