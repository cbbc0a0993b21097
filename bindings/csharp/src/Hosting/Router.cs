using System;
using System.Collections.Generic;

namespace LibBehavior.Hosting
{
    /// <summary>
    /// Binds each name of a stage's and its actors' handlers once, and sends each call to the right one.
    /// </summary>
    internal sealed class Router
    {
        readonly Stage stage;
        readonly Action<string> routeAction, routeInput, routeFunction;

        public Router(Stage stage)
        {
            this.stage = stage;
            routeAction = Once(RouteAction);
            routeInput = Once(RouteInput);
            routeFunction = Once(RouteFunction);
        }

        public void Watch(Handlers handlers)
        {
            handlers.Actions.Watch(routeAction);
            handlers.Inputs.Watch(routeInput);
            handlers.Functions.Watch(routeFunction);
        }

        public static void Unwatch(Handlers handlers)
        {
            handlers.Actions.Watch(null);
            handlers.Inputs.Watch(null);
            handlers.Functions.Watch(null);
        }

        Action<string> Once(Action<string> route)
        {
            var routed = new HashSet<string>();
            return name =>
            {
                if (!routed.Add(name)) return;
                stage.WhenIdle(() =>
                {
                    if (!stage.Runtime.IsDisposed) route(name);
                });
            };
        }

        void RouteAction(string name) => stage.Runtime.BindAction(name, new HostAction(
            call => Require(call, name, it => it.Actions).Start?.Invoke(call)
                ?? throw new InvalidOperationException($"bind the buffered action {name} on the runtime itself"),
            call => Require(call, name, it => it.Actions).Update?.Invoke(call) ?? Outcome.Running,
            call => Find(call, name, it => it.Actions)?.Cancel?.Invoke(call)));

        void RouteInput(string name) =>
            stage.Runtime.BindInput(name, HostInput.From(call => Require(call, name, it => it.Inputs)()));

        void RouteFunction(string name) =>
            stage.Runtime.BindFunction(name, call => Require(call, name, it => it.Functions)(call));

        T Find<T>(Call call, string name, Func<Handlers, Table<T>> table) where T : class
        {
            Actor actor = stage.ActorOf(call.Agent);
            return (actor == null ? null : table(actor.Handlers)[name]) ?? table(stage.Handlers)[name];
        }

        T Require<T>(Call call, string name, Func<Handlers, Table<T>> table) where T : class =>
            Find(call, name, table) ?? throw new InvalidOperationException(
                $"neither {stage.ActorOf(call.Agent)?.Identity ?? "the agent"} nor its world has a handler for {name}");
    }
}
