using System;
using System.Collections;
using System.Collections.Generic;

namespace LibBehavior
{
    /// <summary>
    /// Drives an action's coroutine and those that it yields, so that their end or their exception ends the run. All
    /// else that they yield passes on to the engine.
    /// </summary>
    internal sealed class Routine : IEnumerator
    {
        readonly List<IEnumerator> nested = new List<IEnumerator>();
        readonly ActionRun run;
        bool isStepping;

        public Routine(ActionRun run, IEnumerator routine)
        {
            this.run = run;
            nested.Add(routine);
        }

        public object Current { get; private set; }

        public bool MoveNext()
        {
            isStepping = true;
            try
            {
                Advance();
            }
            catch (Exception exception)
            {
                run.Fail(exception);
            }
            isStepping = false;
            if (!run.IsRunning) Stop();
            return run.IsRunning;
        }

        public void Reset() => throw new NotSupportedException();

        /// <summary>
        /// Runs the pending <c>finally</c> blocks, innermost first. From within a step, that waits for its end.
        /// </summary>
        public void Stop()
        {
            while (!isStepping && nested.Count > 0)
            {
                run.Agent.Runtime.Guard((routine, unused) => (routine as IDisposable)?.Dispose(), Pop(), this);
            }
        }

        void Advance()
        {
            while (run.IsRunning)
            {
                IEnumerator innermost = nested[nested.Count - 1];
                if (!innermost.MoveNext())
                {
                    Pop();
                    if (nested.Count == 0) run.Succeed(run.Result);
                    continue;
                }
                Current = innermost.Current;
                if (!(Current is IEnumerator inner)) return;
                nested.Add(inner);
            }
        }

        IEnumerator Pop()
        {
            IEnumerator innermost = nested[nested.Count - 1];
            nested.RemoveAt(nested.Count - 1);
            return innermost;
        }
    }
}
