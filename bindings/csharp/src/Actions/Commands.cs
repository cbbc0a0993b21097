using System;

namespace LibBehavior
{
    public sealed unsafe partial class Runtime
    {
        /// <summary>Counts drains, so that commands know when their memory is gone.</summary>
        internal int Drains { get; private set; }

        /// <summary>Takes all that buffered actions have been told since the last drain, with no copy.</summary>
        public Commands DrainCommands()
        {
            Drains++;
            Check(Native.bhv_runtime_drain_commands(Handle, out bhv_commands commands));
            return new Commands(this, commands);
        }
    }

    /// <summary>Commands in the order they were made. Reading them after the next drain throws.</summary>
    public readonly unsafe struct Commands
    {
        readonly Runtime runtime;
        readonly bhv_commands commands;
        readonly int drain;

        internal Commands(Runtime runtime, bhv_commands commands)
        {
            this.runtime = runtime;
            this.commands = commands;
            drain = runtime.Drains;
        }

        /// <summary>How many there are.</summary>
        public int Count => (int)commands.count;

        /// <summary>The command at a position.</summary>
        public Command this[int index]
        {
            get
            {
                if ((uint)index >= commands.count) throw new ArgumentOutOfRangeException(nameof(index));
                Command.Require(runtime, drain);
                bhv_command* command = commands.items + index;
                return new Command(runtime, drain, *command, commands.arguments[command->arguments]);
            }
        }

        /// <summary>Lets <c>foreach</c> go through them, with no garbage.</summary>
        public Enumerator GetEnumerator() => new Enumerator(this);

        /// <summary>A position among commands.</summary>
        public struct Enumerator
        {
            readonly Commands commands;
            int index;

            internal Enumerator(Commands commands)
            {
                this.commands = commands;
                index = -1;
            }

            /// <summary>The command here.</summary>
            public Command Current => commands[index];

            /// <summary>Goes to the next, if there is one.</summary>
            public bool MoveNext() => ++index < commands.Count;
        }
    }

    /// <summary>A start, update or cancel of a buffered action.</summary>
    public readonly struct Command
    {
        readonly Runtime runtime;
        readonly int drain;
        readonly bhv_command command;
        readonly bhv_map arguments;

        internal Command(Runtime runtime, int drain, bhv_command command, bhv_map arguments)
        {
            this.runtime = runtime;
            this.drain = drain;
            this.command = command;
            this.arguments = arguments;
        }

        /// <summary>Who acts. It may have been despawned since.</summary>
        public Agent Agent => new Agent(runtime, command.agent);

        /// <summary>The agent's row in bound arrays; for a crowd member, its index.</summary>
        public int Row => (int)command.row;

        /// <summary>The action, as <see cref="Runtime.BindAction"/> numbered it.</summary>
        public int ActionId => (int)command.action;

        /// <summary>What to do.</summary>
        public Phase Phase => command.phase;

        /// <summary>How the action is called.</summary>
        public CallKind Kind => command.kind;

        /// <summary>What completes the action. It is 0 unless the call is awaited.</summary>
        public ulong Ticket => command.ticket;

        /// <summary>Its arguments, which last until the next drain.</summary>
        public Arguments Arguments
        {
            get
            {
                Require(runtime, drain);
                return new Arguments(arguments);
            }
        }

        internal static void Require(Runtime runtime, int drain)
        {
            if (runtime.IsDisposed || runtime.Drains != drain)
            {
                throw new InvalidOperationException("commands last only until their runtime's next drain");
            }
        }
    }
}
