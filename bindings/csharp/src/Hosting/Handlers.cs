using System;
using System.Collections.Generic;

namespace LibBehavior.Hosting
{
    /// <summary>
    /// What a stage or one actor offers to behaviors. An actor's own entries come before its stage's. They may be set
    /// at any time: before there is a runtime, and from callbacks.
    /// </summary>
    public sealed class Handlers
    {
        /// <summary>The actions.</summary>
        public Table<HostAction> Actions { get; } = new Table<HostAction>();

        /// <summary>
        /// The inputs. Once anyone has one, that name is an input for the whole stage, not a variable.
        /// </summary>
        public Table<Func<Value>> Inputs { get; } = new Table<Func<Value>>();

        /// <summary>The functions.</summary>
        public Table<HostFunction> Functions { get; } = new Table<HostFunction>();
    }

    /// <summary>Handlers by name.</summary>
    public sealed class Table<T> where T : class
    {
        readonly Dictionary<string, T> entries = new Dictionary<string, T>();
        Action<string> watcher;

        /// <summary>The handler of a name, or null.</summary>
        public T this[string name]
        {
            get => entries.TryGetValue(name, out T handler) ? handler : null;
            set
            {
                entries[name] = value;
                watcher?.Invoke(name);
            }
        }

        /// <summary>Tells <c>added</c> of each name, now and from now on, in place of the previous watcher.</summary>
        internal void Watch(Action<string> added)
        {
            watcher = added;
            foreach (string name in entries.Keys) added?.Invoke(name);
        }
    }
}
