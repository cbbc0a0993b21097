using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using UnityEngine;

namespace StandIns
{
    /// <summary>Plays Unity's part: sends scripts their messages, in the order that its manual gives.</summary>
    public static class Player
    {
        public const BindingFlags AnyMember =
            BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

        public static readonly List<GameObject> Objects = new List<GameObject>();
        public static readonly List<string> Console = new List<string>();
        public static readonly List<string> Drawn = new List<string>();
        internal static readonly List<GameObject> Doomed = new List<GameObject>();

        /// <summary>The scene that new objects go in.</summary>
        public static string ActiveScene { get; set; } = "Main";

        internal static string Clicked { get; private set; }

        static List<MonoBehaviour> Scripts => Objects.Where(it => it.activeSelf).SelectMany(it => it.scripts).ToList();

        /// <summary>Enters play mode with the objects that exist. Statics stay, as with domain reload off.</summary>
        public static void Play()
        {
            Application.isPlaying = true;
            foreach (MethodInfo method in StaticMethods())
            {
                if (method.IsDefined(typeof(RuntimeInitializeOnLoadMethodAttribute))) method.Invoke(null, null);
            }
            Enable(Scripts);
        }

        public static void RunFrames(int count = 1)
        {
            for (int frame = 0; frame < count; frame++)
            {
                Time.time += Time.deltaTime;
                foreach (MonoBehaviour script in InOrder(Scripts).Where(it => !it.hasStarted))
                {
                    script.hasStarted = true;
                    Send(script, "Start");
                }
                foreach (string message in new[] { "FixedUpdate", "FixedUpdate", "Update" }) SendAll(message);
                foreach (MonoBehaviour script in Scripts)
                {
                    foreach (Coroutine ended in script.coroutines.ToArray().Where(it => !it.Step()))
                    {
                        script.coroutines.Remove(ended);
                    }
                }
                Doomed.ForEach(Destroy);
                Doomed.Clear();
            }
        }

        /// <summary>
        /// Draws the scripts' GUI into <see cref="Drawn"/>, with a click on the button of that label.
        /// </summary>
        public static void Click(string label)
        {
            Drawn.Clear();
            Clicked = label;
            SendAll("OnGUI");
        }

        /// <summary>Leaves play mode. Unity promises no order among objects.</summary>
        public static void Stop(bool newestFirst = false)
        {
            foreach (GameObject it in (newestFirst ? Enumerable.Reverse(Objects) : Objects).ToArray()) Destroy(it);
            Application.isPlaying = false;
        }

        /// <summary>
        /// Replaces each script with a new instance that has only the fields which Unity would carry over.
        /// </summary>
        public static void ReloadScripts()
        {
            Disable(Scripts);
            var heirs = Objects.SelectMany(it => it.scripts)
                .ToDictionary(it => it, it => (MonoBehaviour)Activator.CreateInstance(it.GetType()));
            foreach (var pair in heirs)
            {
                MonoBehaviour old = pair.Key, heir = pair.Value;
                foreach (FieldInfo field in old.GetType().GetFields(AnyMember).Where(IsCarriedOver))
                {
                    object value = field.GetValue(old) ?? Blank(field.FieldType);
                    field.SetValue(heir, value is MonoBehaviour script ? heirs[script] : value);
                }
                heir.gameObject = old.gameObject;
                heir.isAwake = old.isAwake;
                heir.hasStarted = old.hasStarted;
                old.gameObject.scripts[old.gameObject.scripts.IndexOf(old)] = heir;
            }
            Enable(Enumerable.Reverse(Scripts));
        }

        /// <summary>The static methods of the package, which Unity finds by name or attribute.</summary>
        public static IEnumerable<MethodInfo> StaticMethods() =>
            PackageTypes().SelectMany(type => type.GetMethods(AnyMember)).Where(method => method.IsStatic);

        public static IEnumerable<Type> PackageTypes() =>
            new[] { "LibBehavior.Unity", "LibBehavior.Unity.Editor" }.SelectMany(name =>
                Assembly.Load(name).GetTypes());

        internal static void Enable(IEnumerable<MonoBehaviour> scripts)
        {
            foreach (MonoBehaviour script in InOrder(scripts).Where(it => !it.isEnabled))
            {
                if (!script.isAwake) Send(script, "Awake");
                script.isAwake = script.isEnabled = true;
                Send(script, "OnEnable");
            }
        }

        internal static void Disable(IEnumerable<MonoBehaviour> scripts)
        {
            foreach (MonoBehaviour script in scripts.ToArray().Where(it => it.isEnabled))
            {
                script.isEnabled = false;
                script.coroutines.Clear();
                Send(script, "OnDisable");
            }
        }

        internal static void Destroy(GameObject target)
        {
            Disable(target.scripts);
            target.scripts.ForEach(script => script.isDestroyed = true);
            target.isDestroyed = true;
            Objects.Remove(target);
        }

        static bool IsCarriedOver(FieldInfo field)
        {
            Type type = field.FieldType.IsArray ? field.FieldType.GetElementType() : field.FieldType;
            bool isData = type.IsPrimitive || type.IsEnum || type == typeof(string)
                || typeof(UnityEngine.Object).IsAssignableFrom(type);
            return isData && !field.IsStatic && !field.IsInitOnly && !field.IsNotSerialized && !field.IsAssembly;
        }

        /// <summary>Unity's serializer has no null for strings and arrays.</summary>
        static object Blank(Type type) =>
            type == typeof(string) ? "" : type.IsArray ? (object)Array.CreateInstance(type.GetElementType(), 0) : null;

        static MonoBehaviour[] InOrder(IEnumerable<MonoBehaviour> scripts) =>
            scripts.OrderBy(it => it.GetType().GetCustomAttribute<DefaultExecutionOrder>()?.order ?? 0).ToArray();

        static void SendAll(string message)
        {
            foreach (MonoBehaviour script in InOrder(Scripts).Where(it => it.isEnabled)) Send(script, message);
        }

        static void Send(MonoBehaviour script, string message)
        {
            try
            {
                script.GetType().GetMethod(message, AnyMember)?.Invoke(script, null);
            }
            catch (TargetInvocationException exception)
            {
                Debug.LogException(exception.InnerException);
            }
        }
    }
}
