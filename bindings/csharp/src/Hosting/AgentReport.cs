using System;
using System.Collections.Generic;

namespace LibBehavior.Hosting
{
    /// <summary>What an agent is doing, as rows for an inspector. Not from a callback.</summary>
    public sealed class AgentReport
    {
        /// <summary>Looks at an agent as it is now.</summary>
        public AgentReport(Agent agent)
        {
            foreach (ActiveOption it in agent.ActivationPath())
            {
                ActivePath.Add(new string(' ', 2 * it.Depth) + $"{it.Option} / {it.State}");
            }
            foreach (Layer layer in LayersOf(agent)) Add(layer);
            Actions = agent.RunningActions();
            Variables = agent.Variables(derived: true).Entries;
            agent.Runtime.ReleaseResults();
        }

        /// <summary>Its XABSL options and states, and its ABML layers with their flows, channels and plans.</summary>
        public List<string> ActivePath { get; } = new List<string>();

        /// <summary>Its running actions.</summary>
        public RunningAction[] Actions { get; }

        /// <summary>Its variables and inputs.</summary>
        public Entry[] Variables { get; }

        static Layer[] LayersOf(Agent agent)
        {
            try
            {
                return agent.Layers();
            }
            catch (BehaviorException)
            {
                // Only an agent that was spawned from ABML has layers.
                return Array.Empty<Layer>();
            }
        }

        void Add(Layer layer)
        {
            ActivePath.Add(layer.IsOn ? layer.Id : $"{layer.Id} (off)");
            foreach (string flow in layer.Flows) ActivePath.Add($"  flow {flow}");
            foreach (string channel in layer.Channels) ActivePath.Add($"  channel {channel}");
            if (layer.Plan == null) return;
            ActivePath.Add($"  goal {layer.Plan.Goal}: [{layer.Plan.Step}] {string.Join(", ", layer.Plan.Remaining)}");
        }
    }
}
