using System;
using System.Collections.Generic;

namespace LibBehavior.Hosting
{
    /// <summary>A game object's side of an agent. It outlasts the agent, which a load replaces.</summary>
    public sealed class Actor
    {
        // Sets actors' keys apart from those of agents that the game spawns on the runtime itself.
        const ulong KeyMark = 0xAC7UL << 52;
        const ulong HashBits = (1UL << 52) - 1;

        Action spawned;

        /// <summary>Makes an actor that is on no stage.</summary>
        public Actor(object owner = null)
        {
            Owner = owner;
            Node = new LinkedListNode<Actor>(this);
        }

        /// <summary>It has a fresh agent, not one from a save. A handler that comes late is called at once.</summary>
        public event Action Spawned
        {
            add
            {
                spawned += value;
                if (Stage != null && !IsRestored) value();
            }
            remove => spawned -= value;
        }

        /// <summary>Hears of its agent's events, after the tick.</summary>
        public event Action<BehaviorEvent> EventRaised;

        /// <summary>The game object that it stands for.</summary>
        public object Owner { get; }

        /// <summary>Its own actions, inputs and functions.</summary>
        public Handlers Handlers { get; } = new Handlers();

        /// <summary>Its agent, while it is on a stage.</summary>
        public Agent Agent { get; internal set; }

        /// <summary>What saves know it by: what it last joined with, and a number if another actor had that.</summary>
        public string Identity { get; internal set; }

        /// <summary>The stage that it is on, or null.</summary>
        public Stage Stage { get; internal set; }

        internal LinkedListNode<Actor> Node { get; }

        internal bool IsRestored { get; set; }

        internal string Spawnable { get; set; }

        internal SpawnOptions Options { get; set; }

        internal static unsafe ulong KeyOf(string identity)
        {
            fixed (char* chars = identity) return KeyMark | (Utf8.Hash(chars, identity.Length) & HashBits);
        }

        internal static bool IsKey(ulong key) => (key & ~HashBits) == KeyMark;

        internal void RaiseSpawned() => spawned?.Invoke();

        internal void Raise(BehaviorEvent happened) => EventRaised?.Invoke(happened);
    }
}
