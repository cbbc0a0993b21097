using System;

namespace LibBehavior.Hosting
{
    /// <summary>What an agent is doing, as rows for an inspector. Not from a callback.</summary>
    public sealed class AgentReport
    {
        /// <summary>Looks at an agent as it is now.</summary>
        public AgentReport(Agent agent)
        {
            ActivePath = Array.ConvertAll(agent.Places(), place => new string(' ', 2 * place.Depth) + place);
            Actions = agent.RunningActions();
            Variables = agent.Variables(derived: true).Entries;
            agent.Runtime.ReleaseResults();
        }

        /// <summary>The trees, states and flows that it is in, indented by their depth.</summary>
        public string[] ActivePath { get; }

        /// <summary>Its running actions.</summary>
        public RunningAction[] Actions { get; }

        /// <summary>Its variables and inputs.</summary>
        public Entry[] Variables { get; }
    }
}
