package io.segmenta.core;

import io.segmenta.support.keys.DisplayKeys;
import io.segmenta.support.keys.Key;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.MetaTypeProvider;
import org.osgi.service.metatype.ObjectClassDefinition;

/** Describes a display's configuration to management tools. It loads only when one asks. */
@Component(property = MetaTypeProvider.METATYPE_FACTORY_PID + "=" + ConfiguredDisplay.PID)
public final class DisplayMetatype implements MetaTypeProvider {
  @Override
  public ObjectClassDefinition getObjectClassDefinition(String id, @Nullable String locale) {
    return new Definition();
  }

  @Override
  public String @Nullable [] getLocales() {
    return null;
  }

  private static final class Definition implements ObjectClassDefinition {
    @Override
    public String getName() {
      return "Segmenta display";
    }

    @Override
    public String getID() {
      return ConfiguredDisplay.PID;
    }

    @Override
    public String getDescription() {
      return "A chip, its glass and what it shows. Mappings and lists are JSON text.";
    }

    @Override
    public AttributeDefinition[] getAttributeDefinitions(int filter) {
      return DisplayKeys.PROPERTIES.keys().stream()
          .filter(key -> filter == ALL || key.required() == (filter == REQUIRED))
          .map(Attribute::new)
          .toArray(AttributeDefinition[]::new);
    }

    @Override
    public @Nullable InputStream getIcon(int size) {
      return null;
    }
  }

  private record Attribute(Key<?> key) implements AttributeDefinition {
    @Override
    public String getName() {
      return key.name();
    }

    @Override
    public String getID() {
      return key.name();
    }

    @Override
    public String getDescription() {
      return key.meaning();
    }

    @Override
    public int getCardinality() {
      return 0;
    }

    @Override
    public int getType() {
      return STRING;
    }

    @Override
    public String @Nullable [] getOptionValues() {
      return null;
    }

    @Override
    public String @Nullable [] getOptionLabels() {
      return null;
    }

    @Override
    public @Nullable String validate(String value) {
      return null;
    }

    @Override
    public String @Nullable [] getDefaultValue() {
      return null;
    }
  }
}
