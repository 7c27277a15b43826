<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.0">
  <persistence-unit name="authority" transaction-type="JTA">
    <jta-data-source>java:jboss/datasources/RolesealAuthority</jta-data-source>
    <class>org.roleseal.persistence.BytesConverter</class>
    <class>org.roleseal.persistence.audit.FeedEntity</class>
    <class>org.roleseal.persistence.audit.RecordEntity</class>
    <class>org.roleseal.persistence.audit.StartEntity</class>
    <class>org.roleseal.persistence.audit.TipEntity</class>
    <class>org.roleseal.persistence.nonce.NonceEntity</class>
    <class>org.roleseal.persistence.order.OrderEntity</class>
    <class>org.roleseal.persistence.history.KeyHistoryEntity</class>
    <class>org.roleseal.persistence.authority.AgreementEntity</class>
    <class>org.roleseal.persistence.authority.EmergencyEntity</class>
    <class>org.roleseal.persistence.authority.EmergencyRuleEntity</class>
    <class>org.roleseal.persistence.authority.EndingEntity</class>
    <class>org.roleseal.persistence.authority.CheckpointEntity</class>
    <class>org.roleseal.persistence.authority.DeviceEntity</class>
    <class>org.roleseal.persistence.authority.ConfirmationEntity</class>
    <class>org.roleseal.persistence.authority.FactEntity</class>
    <class>org.roleseal.persistence.authority.GenerationEntity</class>
    <class>org.roleseal.persistence.authority.GrantEntity</class>
    <class>org.roleseal.persistence.authority.ImportEntity</class>
    <class>org.roleseal.persistence.authority.ImportStepEntity</class>
    <class>org.roleseal.persistence.authority.MailEntity</class>
    <class>org.roleseal.persistence.authority.ManagerEntity</class>
    <class>org.roleseal.persistence.authority.GroupMemberEntity</class>
    <class>org.roleseal.persistence.authority.MappingEntity</class>
    <class>org.roleseal.persistence.authority.MembershipEntity</class>
    <class>org.roleseal.persistence.authority.OrganisationEntity</class>
    <class>org.roleseal.persistence.authority.OutboxEntity</class>
    <class>org.roleseal.persistence.authority.RecipientEntity</class>
    <class>org.roleseal.persistence.authority.RequestEntity</class>
    <class>org.roleseal.persistence.authority.RoleEntity</class>
    <class>org.roleseal.persistence.authority.SafeguardEntity</class>
    <class>org.roleseal.persistence.authority.SessionEntity</class>
    <class>org.roleseal.persistence.authority.SpaceEntity</class>
    <class>org.roleseal.persistence.authority.SpaceKeyFilesEntity</class>
    <class>org.roleseal.persistence.authority.SpacePartnerEntity</class>
    <class>org.roleseal.persistence.authority.UserEntity</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
    <shared-cache-mode>NONE</shared-cache-mode>
    <validation-mode>NONE</validation-mode>
    <properties>
      <property name="jakarta.persistence.schema-generation.database.action" value="none"/>
      <property name="hibernate.cache.use_second_level_cache" value="false"/>
      <property name="hibernate.integration.envers.enabled" value="false"/>
      <property name="hibernate.physical_naming_strategy"
                value="org.hibernate.boot.model.naming.CamelCaseToUnderscoresNamingStrategy"/>
      <property name="hibernate.jdbc.batch_size" value="100"/>
      <property name="hibernate.order_updates" value="true"/>
      <property name="hibernate.jpa.compliance.query" value="false"/>
      <property name="hibernate.session.events.auto" value="org.roleseal.persistence.ConnectionListener$Authority"/>
    </properties>
  </persistence-unit>

  <persistence-unit name="gateway" transaction-type="JTA">
    <jta-data-source>java:jboss/datasources/RolesealGateway</jta-data-source>
    <class>org.roleseal.persistence.BytesConverter</class>
    <class>org.roleseal.persistence.gateway.BarredSessionEntity</class>
    <class>org.roleseal.persistence.audit.FeedEntity</class>
    <class>org.roleseal.persistence.audit.RecordEntity</class>
    <class>org.roleseal.persistence.audit.StartEntity</class>
    <class>org.roleseal.persistence.audit.TipEntity</class>
    <class>org.roleseal.persistence.nonce.NonceEntity</class>
    <class>org.roleseal.persistence.order.OrderEntity</class>
    <class>org.roleseal.persistence.history.KeyHistoryEntity</class>
    <class>org.roleseal.persistence.gateway.CapsuleEntity</class>
    <class>org.roleseal.persistence.gateway.PartnerCapsuleEntity</class>
    <class>org.roleseal.persistence.gateway.EdgeEntity</class>
    <class>org.roleseal.persistence.gateway.EpochEntity</class>
    <class>org.roleseal.persistence.gateway.ErasureEntity</class>
    <class>org.roleseal.persistence.gateway.ErasureNoticeEntity</class>
    <class>org.roleseal.persistence.gateway.HoldEntity</class>
    <class>org.roleseal.persistence.gateway.FileEntity</class>
    <class>org.roleseal.persistence.gateway.FileEventEntity</class>
    <class>org.roleseal.persistence.gateway.GatewayEntity</class>
    <class>org.roleseal.persistence.gateway.KemKeyEntity</class>
    <class>org.roleseal.persistence.gateway.LeavesEntity</class>
    <class>org.roleseal.persistence.gateway.PubEntity</class>
    <class>org.roleseal.persistence.gateway.ReaderDeviceEntity</class>
    <class>org.roleseal.persistence.gateway.ReaderEntity</class>
    <class>org.roleseal.persistence.gateway.RecallEntity</class>
    <class>org.roleseal.persistence.gateway.RefreshEntity</class>
    <class>org.roleseal.persistence.gateway.ReleaseKeyEntity</class>
    <class>org.roleseal.persistence.gateway.ReplacementEntity</class>
    <class>org.roleseal.persistence.gateway.RevocationEntity</class>
    <class>org.roleseal.persistence.gateway.StoreTaskEntity</class>
    <class>org.roleseal.persistence.gateway.SenderEntity</class>
    <class>org.roleseal.persistence.gateway.SpaceStateEntity</class>
    <class>org.roleseal.persistence.gateway.TreeEntity</class>
    <class>org.roleseal.persistence.gateway.EntryEntity</class>
    <class>org.roleseal.persistence.gateway.GapEntity</class>
    <class>org.roleseal.persistence.gateway.UploadEntity</class>
    <class>org.roleseal.persistence.gateway.VersionCountEntity</class>
    <class>org.roleseal.persistence.gateway.VersionEntity</class>
    <class>org.roleseal.persistence.gateway.ViewEntity</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
    <shared-cache-mode>NONE</shared-cache-mode>
    <validation-mode>NONE</validation-mode>
    <properties>
      <property name="jakarta.persistence.schema-generation.database.action" value="none"/>
      <property name="hibernate.cache.use_second_level_cache" value="false"/>
      <property name="hibernate.integration.envers.enabled" value="false"/>
      <property name="hibernate.physical_naming_strategy"
                value="org.hibernate.boot.model.naming.CamelCaseToUnderscoresNamingStrategy"/>
      <property name="hibernate.jdbc.batch_size" value="100"/>
      <property name="hibernate.order_updates" value="true"/>
      <property name="hibernate.jpa.compliance.query" value="false"/>
      <property name="hibernate.session.events.auto" value="org.roleseal.persistence.ConnectionListener$Gateway"/>
    </properties>
  </persistence-unit>
</persistence>
