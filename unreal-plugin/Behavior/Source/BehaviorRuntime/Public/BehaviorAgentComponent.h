#pragma once

#include "BehaviorBindings.h"
#include "BehaviorEvent.h"
#include "Components/ActorComponent.h"

#include "BehaviorAgentComponent.generated.h"

class UBehaviorSubsystem;

/** The first thing by which an ABML layer's intents rank. The later wins. */
UENUM(BlueprintType)
enum class EBehaviorCategory : uint8
{
	Base,
	Cultural,
	Professional,
	Personal,
	Situational
};

/** Gives an actor an agent, from BeginPlay to EndPlay. The subsystem ticks it. Calls that fail log why. */
UCLASS(ClassGroup = AI, Blueprintable, meta = (BlueprintSpawnableComponent))
class BEHAVIORRUNTIME_API UBehaviorAgentComponent : public UActorComponent
{
	GENERATED_BODY()

public:
	/** A character, behavior, ABML document, XABSL agent or option of the project. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Behavior")
	FString Spawnable;

	/** If set, the id by which other behaviors know it. No two agents share one. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Behavior")
	FString AgentName;

	/** Its name in saved games. If empty, this component's path, which suits actors that are placed in a level. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Behavior")
	FString SaveKey;

	/** ABML: if set, the flow to start, in place of all that the document would start itself. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Behavior", AdvancedDisplay)
	FString StartingFlow;

	/** The frames from one of its turns to the next, at first. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Behavior", AdvancedDisplay, meta = (ClampMin = "0"))
	int32 StartingInterval = 1;

	/** Whether it also runs where its actor has no authority. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Behavior", AdvancedDisplay)
	bool bRunOnClients = false;

	/** This agent's events, after each tick. */
	UPROPERTY(BlueprintAssignable, Category = "Behavior")
	FBehaviorEventSignature OnEvent;

	/** All of the agent's API. Do not keep the handle: loading a game replaces it. */
	bhv::Agent GetNative() const;

	/** Its own actions, inputs and functions. Bind them in BeginPlay; EndPlay forgets them. */
	UFUNCTION(BlueprintPure, Category = "Behavior")
	UBehaviorBindings* GetBindings();

	UFUNCTION(BlueprintPure, Category = "Behavior")
	bool HasAgent() const { return static_cast<bool>(GetNative()); }

	UFUNCTION(BlueprintPure, Category = "Behavior")
	FBehaviorValue GetVariable(const FString& Variable) const;

	UFUNCTION(BlueprintCallable, Category = "Behavior")
	bool SetVariable(const FString& Variable, const FBehaviorValue& Value);

	/** A paused agent takes no turns and its timers stand still. Its actions stay running. */
	UFUNCTION(BlueprintCallable, Category = "Behavior")
	bool SetPaused(bool bPaused);

	/** Gives it a turn every so many frames, for level of detail; with 0, only by Take Turn. */
	UFUNCTION(BlueprintCallable, Category = "Behavior")
	bool SetInterval(int32 Frames);

	UFUNCTION(BlueprintCallable, Category = "Behavior")
	bool TakeTurn();

	/** What it is doing, and its variables, as the Gameplay Debugger shows them. */
	UFUNCTION(BlueprintPure, Category = "Behavior")
	TArray<FString> Describe() const;

	UFUNCTION(BlueprintCallable, Category = "Behavior|ABML", meta = (AutoCreateRefTerm = "Data"))
	bool PostEvent(const FString& Event, const FBehaviorValue& Data);

	UFUNCTION(BlueprintCallable, Category = "Behavior|ABML", meta = (AutoCreateRefTerm = "Arguments"))
	bool StartFlow(const FString& Flow, const FBehaviorValue& Arguments);

	UFUNCTION(BlueprintCallable, Category = "Behavior|ABML")
	bool StopFlow(const FString& Flow);

	UFUNCTION(BlueprintCallable, Category = "Behavior|ABML", meta = (AutoCreateRefTerm = "Arguments"))
	bool StartCutscene(const FBehaviorValue& Arguments);

	UFUNCTION(BlueprintCallable, Category = "Behavior|ABML")
	bool StopCutscene();

	UFUNCTION(BlueprintCallable, Category = "Behavior|ABML")
	bool AddLayer(const FString& Document, EBehaviorCategory Category, double Priority);

	UFUNCTION(BlueprintCallable, Category = "Behavior|ABML")
	bool RemoveLayer(const FString& Document);

	UFUNCTION(BlueprintCallable, Category = "Behavior|XABSL")
	bool SetRootOption(const FString& Option);

	virtual void BeginPlay() override;
	virtual void EndPlay(const EEndPlayReason::Type EndPlayReason) override;

private:
	friend class UBehaviorSubsystem;

	UPROPERTY(Transient, DuplicateTransient)
	TObjectPtr<UBehaviorBindings> Bindings;

	/** Set while it is a member of the subsystem, which knows it by Key. */
	TWeakObjectPtr<UBehaviorSubsystem> Subsystem;
	uint64 Key = 0;
};
