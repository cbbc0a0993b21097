using System;
using System.Threading;
using System.Threading.Tasks;

namespace LibBehavior
{
    /// <summary>
    /// One run of an action that outlasts its call. It ends exactly once. End it on the ticking thread; a task that
    /// has left that thread sets <see cref="Result"/> and returns, or throws.
    /// </summary>
    public sealed class ActionRun
    {
        internal readonly RunKey Key;
        readonly ulong ticket;
        readonly CancellationTokenSource cancellation = new CancellationTokenSource();
        Routine routine;
        Task task;
        bool isStarting, stepsRoutine;

        internal ActionRun(Call call)
        {
            Agent = call.Agent;
            Name = call.Name;
            Kind = call.Kind;
            Arguments = call.Arguments.ToValue();
            Key = new RunKey(call);
            ticket = call.Ticket;
        }

        /// <summary>Who acts.</summary>
        public Agent Agent { get; }

        /// <summary>The action's name.</summary>
        public string Name { get; }

        /// <summary>How it was called. A run that nothing waits for goes on until it ends or its agent does.</summary>
        public CallKind Kind { get; }

        /// <summary>A map of its arguments. Those of a continuous call change each tick.</summary>
        public Value Arguments { get; private set; }

        /// <summary>The result, when its coroutine or task ends by itself.</summary>
        public Value Result { get; set; }

        /// <summary>How it stands. A cancelled run has failed.</summary>
        public Outcome Outcome { get; private set; } = Outcome.Running;

        /// <summary>Whether it has neither ended nor been cancelled.</summary>
        public bool IsRunning => Outcome == Outcome.Running;

        /// <summary>Is set when the agent drops the run, or is itself gone.</summary>
        public CancellationToken Cancellation => cancellation.Token;

        /// <summary>The argument of that name, or null.</summary>
        public Value this[string name] => Arguments[name];

        /// <summary>Ends it well. After its end, this does nothing.</summary>
        public void Succeed(Value result = default(Value)) => End(Outcome.Success, result);

        /// <summary>Ends it badly. After its end, this does nothing.</summary>
        public void Fail(string reason = null) => End(Outcome.Failure, reason);

        internal void Fail(Exception exception) => Fail(Agent.Runtime.Report(exception));

        /// <summary>
        /// Starts it. An end that comes at once is the call's reply, so the agent goes on within the tick.
        /// </summary>
        internal void Begin(Action<ActionRun> begin)
        {
            isStarting = true;
            try
            {
                begin(this);
            }
            catch (Exception exception)
            {
                Fail(exception);
            }
            isStarting = false;
        }

        internal void Follow(Routine followed)
        {
            routine = followed;
            stepsRoutine = Agent.Runtime.CoroutineScheduler == null;
            if (stepsRoutine) routine.MoveNext();
            else Agent.Runtime.CoroutineScheduler(routine);
        }

        internal void Follow(Task followed)
        {
            task = followed ?? throw new InvalidOperationException($"the action {Name} gave no task");
            Step();
        }

        /// <summary>Tasks are polled, so that the runtime is only ever touched from the ticking thread.</summary>
        internal void Step()
        {
            if (stepsRoutine) routine.MoveNext();
            if (task == null || !task.IsCompleted) return;
            if (task.IsFaulted) Fail(task.Exception.GetBaseException());
            else if (task.IsCanceled) Fail("its task was cancelled");
            else Succeed(Result);
            task = null;
        }

        /// <summary>Whether there is still something to step, or a cancelled task that may yet throw.</summary>
        internal bool NeedsStepping => IsRunning || task != null;

        internal void Refresh(Arguments latest)
        {
            Entry[] entries = Arguments.Entries;
            if (entries.Length != latest.Count) Arguments = latest.ToValue();
            else for (int i = 0; i < entries.Length; i++) entries[i] = new Entry(latest.NameAt(i), latest[i]);
        }

        internal void Cancel()
        {
            if (!IsRunning) return;
            Outcome = Outcome.Failure;
            Agent.Runtime.Runs.Forget(this);
            Agent.Runtime.Guard((source, stopAtFirst) => source.Cancel(stopAtFirst), cancellation, false);
            routine?.Stop();
        }

        void End(Outcome outcome, Value result)
        {
            if (!IsRunning) return;
            if (ticket != 0 && !isStarting) Agent.Runtime.Complete(ticket, outcome, result);
            Outcome = outcome;
            Result = result;
            Agent.Runtime.Runs.Forget(this);
            routine?.Stop();
        }
    }
}
