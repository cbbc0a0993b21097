using System;
using System.Collections.Generic;

namespace LibBehavior.Hosting
{
    /// <summary>
    /// A runtime for an engine whose objects come and go at any time, and bring their own handlers. What the runtime
    /// refuses in a callback, the stage puts off until the tick ends.
    /// </summary>
    public sealed partial class Stage : IDisposable
    {
        readonly LinkedList<Actor> actors = new LinkedList<Actor>();
        readonly HashSet<string> identities = new HashSet<string>();
        readonly Dictionary<string, int> lastNumbers = new Dictionary<string, int>();
        readonly Dictionary<ulong, Actor> byAgent = new Dictionary<ulong, Actor>();
        readonly List<Actor> leaving = new List<Actor>();
        readonly Queue<Action> putOff = new Queue<Action>();
        readonly List<BehaviorEvent> events = new List<BehaviorEvent>();
        readonly Router router;
        bool isTicking;

        /// <summary>Takes over a runtime, and offers it the handlers that all actors share.</summary>
        public Stage(Runtime runtime, Handlers handlers)
        {
            Runtime = runtime;
            Handlers = handlers;
            router = new Router(this);
            router.Watch(handlers);
        }

        /// <summary>Hears of all events, after the tick.</summary>
        public event Action<BehaviorEvent> EventRaised;

        /// <summary>The whole API, for crowds, entities, the calendar and so on.</summary>
        public Runtime Runtime { get; }

        /// <summary>The actions, inputs and functions of all agents that have none of their own.</summary>
        public Handlers Handlers { get; }

        bool IsBusy => isTicking || Runtime.IsInCallback;

        /// <summary>The actor of an agent, or null.</summary>
        public Actor ActorOf(Agent agent) => byAgent.TryGetValue(agent.Id, out Actor actor) ? actor : null;

        /// <summary>
        /// Gives an actor an agent: the one that a loaded save has for its identity, or else a new one.
        /// </summary>
        /// <param name="actor">It must be on no stage.</param>
        /// <param name="spawnable">What the agent is made from.</param>
        /// <param name="identity">What saves know it by. It also seeds the agent's random stream.</param>
        /// <param name="options">The rest, but for the key.</param>
        public void Join(Actor actor, string spawnable, string identity, SpawnOptions options = default(SpawnOptions))
        {
            if (leaving.Count > 0 && leaving.Exists(it => it == actor || it.Identity == identity))
            {
                putOff.Enqueue(() => Join(actor, spawnable, identity, options));
                return;
            }
            if (actor.Stage != null) throw new InvalidOperationException($"{actor.Identity} is on a stage already");
            actor.Identity = Unused(identity);
            options.Key = Actor.KeyOf(actor.Identity);
            actor.Spawnable = spawnable;
            actor.Options = options;
            Attach(actor);
            actor.Stage = this;
            actors.AddLast(actor.Node);
            identities.Add(actor.Identity);
            router.Watch(actor.Handlers);
            Announce(actor);
        }

        /// <summary>
        /// Cancels an actor's actions and despawns its agent. In a callback, it takes no further turn till then.
        /// </summary>
        public void Leave(Actor actor)
        {
            if (actor.Stage != this) return;
            if (Runtime.IsInCallback)
            {
                if (actor.Agent.IsAlive) actor.Agent.SetPaused(true);
                leaving.Add(actor);
                putOff.Enqueue(() =>
                {
                    leaving.Remove(actor);
                    Leave(actor);
                });
                return;
            }
            if (actor.Agent.IsAlive) actor.Agent.Despawn();
            if (actor.Stage == this) Release(actor);
            Settle();
        }

        /// <summary>Ticks the runtime, and then hands out its events.</summary>
        public void Tick(double seconds)
        {
            if (IsBusy)
            {
                throw new BehaviorException(Status.ErrorBusy, "a stage cannot tick within its own tick or callback");
            }
            Settle();
            if (Runtime.IsDisposed) return;
            isTicking = true;
            try
            {
                RestartRestored();
                Runtime.Tick(seconds);
                Runtime.DrainEvents(events);
            }
            finally
            {
                isTicking = false;
            }
            HandOutEvents();
            Settle();
        }

        /// <summary>Does something now, or if the stage is ticking or calling back, as soon as that ends.</summary>
        public void WhenIdle(Action action)
        {
            if (IsBusy) putOff.Enqueue(action);
            else action();
        }

        /// <summary>
        /// Cancels all actions, lets go of all actors, and disposes of the runtime, as soon as it is idle.
        /// </summary>
        public void Dispose() => WhenIdle(() =>
        {
            if (Runtime.IsDisposed) return;
            Runtime.Dispose();
            while (actors.Count > 0) Release(actors.First.Value);
            Router.Unwatch(Handlers);
        });

        string Unused(string identity)
        {
            string unused = identity;
            while (identities.Contains(unused))
            {
                int number = lastNumbers[identity] = lastNumbers.TryGetValue(identity, out int last) ? last + 1 : 2;
                unused = $"{identity}#{number}";
            }
            return unused;
        }

        void Release(Actor actor)
        {
            actors.Remove(actor.Node);
            Router.Unwatch(actor.Handlers);
            identities.Remove(actor.Identity);
            byAgent.Remove(actor.Agent.Id);
            actor.Agent = default(Agent);
            actor.Stage = null;
        }

        void HandOutEvents()
        {
            for (int i = 0; i < events.Count; i++)
            {
                Runtime.Guard((stage, happened) => stage.EventRaised?.Invoke(happened), this, events[i]);
                Runtime.Guard((actor, happened) => actor?.Raise(happened), ActorOf(events[i].Agent), events[i]);
            }
        }

        void Settle()
        {
            while (putOff.Count > 0 && !IsBusy) Runtime.Guard((action, unused) => action(), putOff.Dequeue(), this);
        }
    }
}
