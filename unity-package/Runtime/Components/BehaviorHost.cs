using System;
using LibBehavior.Hosting;
using UnityEngine;

namespace LibBehavior.Unity
{
    /// <summary>
    /// A world or an agent: what offers actions, inputs and functions to behaviors. An agent's come before its
    /// world's. Set them in <c>OnEnable</c>, which unlike <c>Awake</c> runs again after a script reload.
    /// </summary>
    public abstract class BehaviorHost : MonoBehaviour
    {
        /// <summary>All three tables.</summary>
        public abstract Handlers Handlers { get; }

        /// <summary>Its actions by name.</summary>
        public Table<HostAction> Actions => Handlers.Actions;

        /// <summary>Its inputs by name.</summary>
        public Table<Func<Value>> Inputs => Handlers.Inputs;

        /// <summary>Its functions by name.</summary>
        public Table<HostFunction> Functions => Handlers.Functions;
    }
}
